import pytest


@pytest.fixture
def refusal(write, run):
    """What `assess` says of a file that it must refuse, without the file's name."""

    def refusal(content):
        status, out, err = run("assess", write(content), "--json")
        assert (status, out) == (2, "")
        assert all(line.startswith("cava.json: ") for line in err.splitlines())
        return err.replace("cava.json: ", "").strip()

    return refusal
