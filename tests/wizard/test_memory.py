"""What a process remembers: many dossiers, within a bound, and never an outdated one."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from assessments.drafts import rows
from assessments.drafts.memory import Memory
from tests.support.haul import ready_dossier

pytestmark = pytest.mark.django_db


def reads_its_rows(opened):
    with CaptureQueriesContext(connection) as captured:
        assert opened.client.get(opened.url + "report/status/").status_code == 200
    return any("assessments_source" in each["sql"] for each in captured)


def test_twenty_people_at_work_do_not_push_out_each_others_dossiers(store):
    dossiers = [store(ready_dossier()) for _ in range(20)]
    assert all(reads_its_rows(each) for each in dossiers)
    assert not any(reads_its_rows(each) for each in dossiers)


@pytest.mark.parametrize(
    ("path", "preview", "most"),
    [("steps/9/", None, 8), ("map/scene/", None, 5), ("steps/2/", {"preview": 1}, 6)],
)
def test_the_commonest_requests_keep_to_their_queries(
    example, django_assert_max_num_queries, path, preview, most
):
    example.visit("steps/1/")
    with django_assert_max_num_queries(most):
        send = example.client.post if preview else example.client.get
        assert send(example.url + path, preview).status_code == 200


def test_a_save_by_another_process_is_seen_at_once(example):
    assert example.file()["title"] != "Seconda cava"
    rows.store(example.row, rows.load(example.row) | {"title": "Seconda cava"})
    assert example.file()["title"] == "Seconda cava"


def test_a_later_stamp_takes_the_place_of_the_earlier():
    memory = Memory()
    memory.put("other", 1, "kept", 100_000)
    for stamp in range(50):
        memory.put("edited", stamp, f"revision {stamp}", 100_000)
    assert [memory.get("edited", stamp) for stamp in (48, 49)] == [None, "revision 49"]
    assert memory.get("other", 1) == "kept"


def test_eight_of_the_largest_fit_and_the_least_used_goes_first():
    memory = Memory()
    for key in range(9):
        memory.put(key, "stamp", "large", 10**9)
        memory.get(0, "stamp")
    assert [key for key in range(9) if not memory.get(key, "stamp")] == [1]
