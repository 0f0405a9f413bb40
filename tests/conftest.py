"""Which tests run on both databases, and what keeps the whole suite quick."""

import gc

pytest_plugins = ["tests.support.fixtures"]

_SLOW_FOLDERS = ("browser", "system", "limits", "workbook", "reports", "review", "access", "wizard")


def pytest_itemcollected(item):
    """`-m database` picks the tests that are worth running again on another database."""
    if item.get_closest_marker("django_db") or "django_db_setup" in item.fixturenames:
        item.add_marker("database")


def pytest_collection_modifyitems(items):
    """Slow folders go first, so that parallel workers end together, on short files."""
    rank = {name: index for index, name in enumerate(_SLOW_FOLDERS)}
    items.sort(key=lambda item: rank.get(item.path.parent.name, len(rank)))


def pytest_collection_finish():
    """The collector would otherwise go through every module and test again and again."""
    gc.freeze()
    gc.set_threshold(50_000)
