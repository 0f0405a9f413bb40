"""What making reports asks of the process, and leaves in it. Each test has a new one."""

import subprocess
import sys

from assessments.reports import report_pdf
from tests.support.dossiers import assessment, case
from tests.support.server import ROOT

# As on a machine without Pango: no library of that name can be opened.
WITHOUT_PANGO = """
import cffi
opened = cffi.FFI.dlopen
cffi.FFI.dlopen = lambda self, name, *flags: opened(self, name.replace("pango", "absent"), *flags)
"""


def python(program, *arguments):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, timeout=300)


def test_a_warm_process_makes_the_same_pdf_again_and_again():
    done = python("""
import sys
from assessments.reports import report_docx, report_pdf, warm_up
warm_up()
assert {"weasyprint", "ziamath", "docx"} <= set(sys.modules)
from tests.support.dossiers import assessment, case
for _ in range(2):
    assert report_docx(assessment(case("drawn-site"))).startswith(b"PK")
    sys.stdout.buffer.write(report_pdf(assessment(case("drawn-site"))))
""")
    assert done.returncode == 0, done.stderr
    assert done.stdout == 2 * report_pdf(assessment(case("drawn-site")))


def test_without_pango_it_warms_up_in_silence_and_the_pdf_says_what_to_install(tmp_path):
    program = """
from assessments.reports import warm_up
from polveri.cli import main
warm_up()
main()
"""
    asked = WITHOUT_PANGO + program, "report", "tests/cases/drawn-site.json", "-o"
    refused = python(*asked, tmp_path / "out.pdf")
    assert (refused.returncode, refused.stdout) == (1, b"")
    assert b"sudo apt-get install libpango-1.0-0" in refused.stderr
    assert b"Traceback" not in refused.stderr
    assert python(*asked, tmp_path / "out.docx").returncode == 0
