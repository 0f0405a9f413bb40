"""What keeps the whole suite quick."""

import gc

_SLOW_FOLDERS = ("browser", "system", "reports", "review", "web")


def pytest_collection_modifyitems(items):
    """Slow folders go first, so that parallel workers end together, on short files."""
    rank = {name: index for index, name in enumerate(_SLOW_FOLDERS)}
    items.sort(key=lambda item: rank.get(item.path.parent.name, len(rank)))


def pytest_collection_finish():
    """The collector would otherwise go through every module and test again and again."""
    gc.freeze()
    gc.set_threshold(50_000)
