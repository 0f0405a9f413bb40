import json
from typing import NamedTuple

import pytest

from polveri.cli import run_file_command


class Read(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def result(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    @property
    def wind(self):
        return self.result["hours"], pytest.approx(self.result["mean_speed_m_s"])

    @property
    def rain(self):
        return self.result["days"], self.result["rain_days"]

    @property
    def refusal(self):
        assert (self.status, self.out) == (2, "")
        return self.err


@pytest.fixture
def wind(tmp_path, monkeypatch, capsys):
    """Run the command on a file with this content."""
    monkeypatch.chdir(tmp_path)

    def wind(content, *options, as_json=True):
        (tmp_path / "meteo").write_bytes(content.encode() if isinstance(content, str) else content)
        arguments = ["meteo", "--lang", "en", *options, *["--json"] * as_json]
        return Read(run_file_command("wind", arguments), *capsys.readouterr())

    return wind
