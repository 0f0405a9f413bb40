"""Files that other packages ship."""

from importlib.util import find_spec
from pathlib import Path


def package_file(package: str, name: str) -> Path:
    """Found without importing the package, which can be slow."""
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent / name
