"""Archives are unpacked within limits, whatever they declare."""

import gzip
import struct
import zipfile

import pytest

from assessments.exchange.archives import gunzip, unzip
from assessments.services.problems import InvalidInput
from tests.support.weather import zipped


def understated(content):
    at = content.index(b"PK\x01\x02") + 24
    return content[:at] + struct.pack("<I", 10) + content[at + 4 :]


def test_folders_and_a_macs_hidden_files_are_left_out():
    content = zipped({"a/": "", "a/b.csv": "12", "__MACOSX/a/._b.csv": "x", "a/.DS_Store": "x"})
    assert unzip(content, max_members=1, max_bytes=2) == {"a/b.csv": b"12"}


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (zipped({"a": "x" * 600, "b": "x" * 600}), "archive_too_large"),
        (zipped(dict.fromkeys("abc", "")), "archive_too_many"),
        (understated(zipped({"a": "x" * 100_000})), "archive_damaged"),
        (zipped({"a": "x"}, zipfile.ZIP_BZIP2), "archive_damaged"),
        (zipped({"a": "x"})[:-30], "archive_damaged"),
    ],
    ids=["large", "many", "understated", "bzip2", "cut"],
)
def test_a_bad_zip_is_refused(content, code):
    with pytest.raises(InvalidInput, match=code):
        unzip(content, max_members=2, max_bytes=1000)


def test_gzip_stops_at_the_limit():
    content = gzip.compress(b"x" * 1000)
    assert gunzip(content, max_bytes=1000) == b"x" * 1000
    with pytest.raises(InvalidInput, match="archive_too_large"):
        gunzip(content, max_bytes=999)
    with pytest.raises(InvalidInput, match="archive_damaged"):
        gunzip(content[:-9], max_bytes=1000)
