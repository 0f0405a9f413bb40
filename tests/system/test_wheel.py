"""The product installed outside the checkout."""

import re
import shutil
import subprocess
import sys
import tarfile
import zipfile

from tests.support.pdfs import page_texts
from tests.support.server import ROOT, environment, started


def test_the_wheel_holds_templates_styles_translations_and_data(tmp_path, applicant_at):
    """It is built from the sdist, so that one holds them too."""
    build = [sys.executable, "-m", "hatchling", "build", "-d", tmp_path, "-t"]
    subprocess.run([*build, "sdist"], cwd=ROOT, check=True, capture_output=True)
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as sdist:
        assert not [name for name in sdist.getnames() if "/.venv/" in name]
        sdist.extractall(tmp_path / "source")
    (source,) = (tmp_path / "source").iterdir()
    subprocess.run([*build, "wheel"], cwd=source, check=True, capture_output=True)
    shutil.rmtree(source)
    site = tmp_path / "site"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert "polveri = polveri.cli:main" in next(site.glob("*/entry_points.txt")).read_text()
    where = [sys.executable, "-c", "import assessments; print(assessments.__file__)"]
    variables = environment(tmp_path, PYTHONPATH=str(site))
    assert subprocess.check_output(where, cwd=tmp_path, env=variables, text=True).startswith(
        str(site)
    )

    command = (sys.executable, "-m", "polveri")
    with started(tmp_path / "data", command, PYTHONPATH=str(site)) as server:
        applicant = applicant_at(server.address)
        home = applicant.session.get(server.address).text
        assert "Parti dall’esempio" in home
        assets = re.findall(r'"/(static/[^"]+)"', home)
        assert len(assets) > 10
        for asset in assets:
            response = applicant.session.get(server.address + asset)
            assert re.search(r"\.[0-9a-f]{12}\.", asset) and response.status_code == 200, asset
            assert response.headers["Content-Encoding"] == "gzip", asset
            assert "immutable" in response.headers["Cache-Control"]
        applicant.ask_for_a_report()
        assert "834" in applicant.post(f"{server.address}dossiers/example/").text
        assert "Nessuna azione" in page_texts(applicant.wait_for("pdf/", "%PDF"), pages=2)[1]
