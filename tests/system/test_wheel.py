"""The product installed outside the checkout."""

import re
import subprocess
import sys
import zipfile

from tests.support.pdfs import page_texts
from tests.support.server import ROOT, environment, started


def test_the_wheel_holds_templates_styles_translations_and_data(tmp_path, applicant_at):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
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
        for asset in re.findall(r'"/(static/[^"]+)"', home):
            assert applicant.session.get(server.address + asset).status_code == 200, asset
        applicant.ask_for_a_report()
        assert "834" in applicant.post(f"{server.address}dossiers/example/").text
        assert "Nessuna azione" in page_texts(applicant.wait_for("pdf/", "%PDF"), pages=2)[1]
