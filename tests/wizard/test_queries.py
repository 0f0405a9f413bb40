"""The number of queries does not grow with the dossier."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from benchmarks.dossiers import repeated_example

pytestmark = pytest.mark.django_db


def queries(opened):
    paths = [f"steps/{n}/" for n in range(1, 13)] + ["report/", "attachments/", "flows/new/"]
    counts = {}
    for name, path in [*zip(paths, paths, strict=True), ("source", opened.path_of("sources", "C"))]:
        with CaptureQueriesContext(connection) as captured:
            page = opened.visit(path)
        counts[name] = len(captured)
    with CaptureQueriesContext(connection) as captured:
        assert page.send(length_m="60").was_saved
    return counts | {"save": len(captured)}


def test_300_sources_take_as_many_queries_as_30(store):
    assert queries(store(repeated_example(10))) == queries(store(repeated_example(1)))
