"""Static files: hashed, compressed, and collected with no step of anyone's."""

import errno
import gzip
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urljoin

import pytest
from django.templatetags.static import static
from django.test import Client

from polveri.packages import project_folder
from polveri.web import assets

HASHED = re.compile(r"\.[0-9a-f]{12}\.\w+$")


def fetched(url):
    """With all that it names in turn, by address."""
    response = Client().get(url, headers={"Accept-Encoding": "gzip"})
    assert HASHED.search(url) and response.status_code == 200, url
    assert response["Cache-Control"] == "max-age=315360000, public, immutable"
    content, named = response.getvalue(), []
    if url.endswith((".css", ".js", ".ttf")):
        assert response["Content-Encoding"] == "gzip", url
        content = gzip.decompress(content)
    if url.endswith(".css"):
        named = re.findall(rb"""url\(["']?(?!["'#%]|data:)([^"')]+)""", content)
    elif url.startswith("/static/polveri/") and url.endswith(".js"):
        named = re.findall(rb"""(?m)^import [^"']*["']([^"']+)""", content)
    return {url}.union(*(fetched(urljoin(url, each.decode())) for each in named))


def test_all_that_a_template_names_is_hashed_with_its_imports_and_fonts():
    templates = "".join(each.read_text() for each in project_folder("templates").rglob("*.html"))
    names = set(re.findall(r"\{% static .([^'\"]+)", templates))
    served = {HASHED.sub("", url) for name in names for url in fetched(static(name))}
    reached = ("polveri/map/parts", "math/STIXTwoMath-Regular", "leaflet/images/layers")
    assert served >= {f"/static/{each}" for each in reached}


def test_what_no_page_uses_is_not_collected_and_plain_names_still_answer():
    assert "ninja/redoc.standalone.js" not in assets.used_files()
    for name in ("ninja/redoc.standalone.js", "polveri/site.css"):
        assert Client().head(f"/static/{name}")["Cache-Control"] == "max-age=60, public"
    assert static("ninja/redoc.standalone.js") == "/static/ninja/redoc.standalone.js"


@pytest.fixture
def files(tmp_path):
    texts = {
        "main.js": 'import { a } from "./middle.js";',
        "middle.js": 'export { a } from "./leaf.js";',
        "leaf.js": "export const a = 1;",
        "odd.css": "a { background: url(absent.png); }\n/*# sourceMappingURL=absent.map */",
    }
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    return {f"polveri/{name}": tmp_path / name for name in texts}


def test_an_edit_renames_whatever_imports_the_file_and_old_copies_go(files, tmp_path):
    names = set()
    for number in range(5):
        files["polveri/leaf.js"].write_text(f"export const a = {number};")
        made = assets.Hashed(assets.collected(files, tmp_path / "static"))
        names.add((made.url("polveri/main.js"), made.url("polveri/odd.css")))
    assert [len(set(each)) for each in zip(*names, strict=True)] == [5, 1]
    assert len(list((tmp_path / "static").iterdir())) == 3


def test_a_copy_is_made_once_and_again_if_it_is_damaged(files, tmp_path):
    with ThreadPoolExecutor(4) as starts:
        (folder,) = set(starts.map(assets.collected, [files] * 4, [tmp_path / "static"] * 4))
    (leaf,) = folder.glob("polveri/leaf.*.js")
    inode = leaf.stat().st_ino
    assert assets.collected(files, tmp_path / "static") == folder
    assert leaf.stat().st_ino == inode
    leaf.write_text("")
    assets.collected(files, tmp_path / "static")
    assert leaf.read_text() == "export const a = 1;"


def test_on_a_full_disk_pages_use_the_plain_files(settings, tmp_path, monkeypatch, db):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(shutil, "copyfile", full)
    settings.DATA_DIR, settings.STORAGES = tmp_path, dict(settings.STORAGES)
    assert '"/static/polveri/site.css"' in Client().get("/").text
    assert Client().get("/static/polveri/site.css").status_code == 200
    assert not list((tmp_path / "static").iterdir())
