"""The check as users get it: in a child process, with limits."""

import subprocess
import sys
import zlib

import pytest

from assessments.exchange import signatures
from assessments.exchange.isolation import Stopped
from assessments.exchange.signatures import MAX_BYTES, check_signed
from assessments.services.problems import InvalidInput, Problem
from tests.support.signed_pdfs import refusal_of


def with_table(entries, data=b""):
    table = b"<</Type /XRef %s /Length %d>> stream\n%s\nendstream" % (entries, len(data), data)
    return b"%PDF-1.7\n1 0 obj " + table + b"\nendobj\nstartxref\n9\n%%EOF\n"


def test_a_refusal_comes_back_with_its_figures(first, report):
    with pytest.raises(InvalidInput) as caught:
        check_signed(first.pades(report, box=(0, 400, 595, 840)), report, [])
    expected = Problem((), "signature_covers_page", {"limit": 25, "page": 1})
    assert caught.value.problems == (expected,)


def test_a_file_that_is_too_large_is_not_read(report):
    assert refusal_of(bytes(MAX_BYTES + 1), report, check_signed) == "file_too_large"


def test_a_table_of_endless_objects_is_given_up(report, monkeypatch):
    monkeypatch.setattr(signatures, "_CPU_SECONDS", 0.1)
    endless = with_table(b"/Size 9999999999 /W [0 0 0]")
    assert refusal_of(endless, report, check_signed) == "signed_file_too_intricate"


def test_padding_buys_only_so_much_time(monkeypatch):
    allowed = []

    def running(program, arguments, files, limits):
        allowed.append(limits.cpu_seconds)
        raise Stopped

    monkeypatch.setattr(signatures, "running", running)
    for megabytes in (0, 1, 2, 3, 40):
        refusal_of(bytes(megabytes * 1024**2), bytes(1024**2), check_signed)
    assert allowed == [5, 5, 8, 11, 11]


def test_a_table_that_unpacks_to_too_much_is_not_called_damaged(report):
    bomb = with_table(b"/Size 9 /W [1 1 1] /Filter /FlateDecode", zlib.compress(bytes(3_000_000)))
    assert refusal_of(bomb, report) == "signed_file_too_intricate"


def test_nor_is_a_valid_copy_that_finds_no_memory(report, signed, monkeypatch):
    def exhausted(*_, **__):
        try:
            raise MemoryError
        except MemoryError as error:
            raise ValueError("as a parser words it") from error

    monkeypatch.setattr("assessments.exchange.signatures.pades.PdfFileReader", exhausted)
    assert refusal_of(signed, report) == "signed_file_too_intricate"


def test_the_caller_loads_none_of_the_libraries():
    code = f"import sys, {signatures.__name__}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"pyhanko", "asn1crypto", "cryptography", "django"} & set(loaded)
