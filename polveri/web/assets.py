"""Styles, scripts and fonts, under hashed names and compressed, so browsers keep them for good.

Nobody has to collect them. A process that finds no copy of the present files in the data folder
makes one. If it cannot, as on a full disk, pages use the plain files in their packages.
"""

import hashlib
import logging
import posixpath
import re
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage, staticfiles_storage
from django.core.files.storage import FileSystemStorage
from whitenoise.compress import Compressor
from whitenoise.middleware import WhiteNoiseMiddleware
from whitenoise.storage import CompressedManifestStaticFilesStorage

from polveri import clock
from polveri.packages import project_folder

_IN_TEMPLATE = re.compile(r"""\{% static ["']([^"']+)""")
_IN_STYLE = r"""(?P<matched>url\(["']?(?P<url>[\w./-]+)["']?\))"""
_IN_MODULE = r"""(?P<matched>\b(?P<word>from |import |import\()"(?P<url>\.[\w./-]+\.js)")"""
_SEAL = "seal"
_COPIES_KEPT = 3  # A process that began before an edit or an upgrade still reads its own.

logger = logging.getLogger(__name__)


class Hashed(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    # Django's own patterns would ask for every source map, and search whole libraries for imports.
    patterns = (
        ("*.css", (_IN_STYLE,)),
        ("polveri/*.js", ((_IN_MODULE, '%(word)s"%(url)s"'),)),
    )
    max_post_process_passes = 20  # One for each step in a chain of imports.
    keep_only_hashed_files = True

    def stored_name(self, name: str) -> str:
        """A file that was not collected is served plain."""
        return str(self.hashed_files.get(name, name))

    def hashed_name(self, name: str, content: Any = None, filename: str | None = None) -> str:
        """Other packages' styles may name files that they do not ship."""
        if content is None and not self.exists(filename or name):
            return name
        return str(super().hashed_name(name, content, filename))

    def create_compressor(self, **options: Any) -> Compressor:
        """Brotli would add seconds to a first start."""
        return Compressor(use_brotli=False, **options)


class Middleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    def __init__(self, get_response: Any) -> None:
        super().__init__(get_response)
        if isinstance(staticfiles_storage, Hashed):
            self.add_files(staticfiles_storage.location, prefix=self.static_prefix)


def storage() -> StaticFilesStorage:
    """The backend that the settings name."""
    try:
        hashed: StaticFilesStorage = Hashed(collected(used_files(), settings.DATA_DIR / "static"))
    except OSError as error:
        logger.warning("Static files are served plain, as they cannot be collected: %s", error)
        return StaticFilesStorage()
    return hashed


def used_files() -> dict[str, Path]:
    """Ours, those that a template names, and those that their styles name. By static name."""
    own = project_folder("static")
    names = [file.relative_to(own).as_posix() for file in _files_in(own)]
    for template in project_folder("templates").rglob("*.html"):
        names += _IN_TEMPLATE.findall(template.read_text("utf-8"))
    found: dict[str, Path] = {}
    while names:
        if (name := names.pop()) in found or not (path := finders.find(name)):
            continue
        found[name] = Path(path)
        if name.endswith(".css"):
            for _, url in re.findall(_IN_STYLE, found[name].read_text("utf-8")):
                names.append(posixpath.normpath(posixpath.join(posixpath.dirname(name), url)))
    return found


def collected(files: dict[str, Path], copies: Path) -> Path:
    """The folder of these very files. It appears whole, even if several processes make it."""
    folder = copies / _digest([*files.items(), ("", Path(__file__))])
    if _is_whole(folder):
        return folder
    copies.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=copies) as scratch:
        made = Path(scratch) / "made"
        _collect(files, Path(scratch) / "plain", made)
        (made / _SEAL).write_text(_seal_of(made))
        if folder.exists() and not _is_whole(folder):  # As after a power cut.
            shutil.rmtree(folder, ignore_errors=True)
        try:
            made.rename(folder)
        except OSError:
            if not _is_whole(folder):
                raise
    with suppress(OSError):
        _discard_old(copies, but=folder)
    return folder


def _collect(files: dict[str, Path], plain: Path, target: Path) -> None:
    """What `collectstatic` does, for these files and that folder."""
    for name, path in files.items():
        for copy in (plain / name, target / name):
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    source = FileSystemStorage(plain)
    for *_, outcome in Hashed(target).post_process({name: (source, name) for name in files}):
        if isinstance(outcome, Exception):
            raise outcome


def _discard_old(copies: Path, but: Path) -> None:
    """Also what a process left when it was killed, once it is not among the latest."""
    others = sorted(set(copies.iterdir()) - {but}, key=lambda each: -each.stat().st_mtime)
    for old in others[_COPIES_KEPT - 1 :]:
        if (old / _SEAL).exists() or not clock.is_recent(old.stat().st_mtime, timedelta(hours=1)):
            shutil.rmtree(old)


def _is_whole(folder: Path) -> bool:
    try:
        return (folder / _SEAL).read_bytes() == _seal_of(folder).encode()
    except OSError:
        return False


def _seal_of(folder: Path) -> str:
    files = (each for each in _files_in(folder) if each.name != _SEAL)
    return _digest((str(each.relative_to(folder)), each) for each in files)


def _files_in(folder: Path) -> list[Path]:
    return [each for each in folder.rglob("*") if each.is_file()]


def _digest(files: Iterable[tuple[str, Path]]) -> str:
    digests = [(name, hashlib.sha256(path.read_bytes()).hexdigest()) for name, path in files]
    return hashlib.sha256(repr(sorted(digests)).encode()).hexdigest()[:16]
