"""Files that this package and others ship."""

from importlib.util import find_spec
from pathlib import Path


def package_file(package: str, name: str) -> Path:
    """Found without importing the package, which can be slow."""
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent / name


def project_folder(name: str) -> Path:
    """`templates` or `static`: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name
