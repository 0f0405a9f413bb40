"""The limiter that the API and the verification page share."""

import subprocess
import sys

import pytest

from polveri.throttling.limiter import seconds_to_wait, visitor_of
from polveri.throttling.models import Window
from tests.support.server import ROOT, environment

pytestmark = pytest.mark.django_db

# One process sets the table up, and four forks of it ask at once.
RACE = """
import django, multiprocessing
from django.db import connection
django.setup()
from polveri.throttling.limiter import Window, seconds_to_wait
with connection.schema_editor() as editor:
    editor.create_model(Window)
connection.close()
def ask(_):
    return sum(not seconds_to_wait("api_visitor", "one") for _ in range(25))
print(sum(multiprocessing.get_context("fork").Pool(4).map(ask, range(4), 1)))
"""


def test_processes_share_one_count(tmp_path):
    own = environment(tmp_path, DJANGO_SETTINGS_MODULE="polveri.settings")
    assert subprocess.check_output([sys.executable, "-c", RACE], env=own, cwd=ROOT) == b"60\n"


def test_each_has_a_count_that_ends_and_leaves_no_address_behind(settings, wait):
    settings.RATE_LIMITS = {"a": (1, 60), "b": (1, 60)}
    asked = [("a", "192.0.2.1"), ("b", "192.0.2.1"), ("a", "192.0.2.2"), ("a", "192.0.2.1")]
    assert [seconds_to_wait(*each) > 0 for each in asked] == [False, False, False, True]
    assert "192." not in str(list(Window.objects.values("key")))
    wait(1)
    assert (seconds_to_wait("a", "192.0.2.1"), Window.objects.count()) == (0, 1)


@pytest.mark.parametrize(
    ("site", "forwarded", "visitor"),
    [
        ("http://127.0.0.1:8000", "192.0.2.1", "127.0.0.1"),
        ("https://polveri.example", "198.51.100.9, 192.0.2.1", "192.0.2.1"),
        ("https://polveri.example", "2001:db8:0:1::7", "2001:db8:0:1::/64"),
        ("https://polveri.example", "::ffff:192.0.2.1", "192.0.2.1"),
        ("https://polveri.example", "unknown", "127.0.0.1"),
    ],
)
def test_only_a_proxy_of_ours_says_who_the_visitor_is(rf, settings, site, forwarded, visitor):
    settings.PUBLIC_URL = site
    assert visitor_of(rf.get("/", headers={"X-Forwarded-For": forwarded})) == visitor
