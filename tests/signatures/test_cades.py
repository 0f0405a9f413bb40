import base64
import random
import subprocess
from hashlib import sha256

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7

from assessments.exchange.signatures import unsigned_digests
from assessments.exchange.signatures.checking import signers_of
from tests.support.requiring import program
from tests.support.signed_pdfs import refusal_of, tiny_report, updated

FIRST, SECOND = "Firmatario di prova", "Secondo firmatario di prova"


def names(content, report):
    assert sha256(report).hexdigest() in unsigned_digests(content)
    return [signer.name for signer in signers_of(content, report, [])]


@pytest.fixture
def openssl(tmp_path):
    def sign(signer, content, options):
        keys = tmp_path / "signer.pem"
        keys.write_bytes(signer.private_bytes() + signer.certificate.public_bytes(Encoding.PEM))
        command = [program("openssl"), "cms", "-sign", "-binary", "-nodetach", "-signer", keys]
        command += ["-outform", "DER", *options.split()]
        return subprocess.run(command, input=content, capture_output=True, check=True).stdout

    return sign


@pytest.mark.parametrize(
    "options", ["-cades", "-stream", "-stream -outform PEM", "-noattr", "-keyid -md sha512"]
)
def test_envelopes_by_openssl(options, openssl, first, second):
    report = tiny_report("120 g/h " * 2000)  # A streamed one has several chunks.
    assert names(openssl(first, report, options), report) == [FIRST]
    assert names(openssl(second, report, options), report) == [SECOND]


def test_rsa_with_pss(openssl, second, report):
    assert names(openssl(second, report, "-keyopt rsa_padding_mode:pss"), report) == [SECOND]


def test_envelopes_that_prove_too_little(openssl, second, report):
    assert refusal_of(openssl(second, report, "-md sha1"), report) == "signature_weak"
    assert refusal_of(openssl(second, report, "-nocerts"), report) == "signer_certificate_missing"


@pytest.mark.parametrize(
    "form",
    [
        lambda der: der + b"\0\0\r\n",
        base64.b64encode,
        lambda der: base64.b64encode(der).rstrip(b"="),
        lambda der: b"\xef\xbb\xbf\r\n" + base64.encodebytes(der).replace(b"\n", b"\r\n"),
        lambda der: b"-----BEGIN PKCS7-----\n%s-----END PKCS7-----\n" % base64.encodebytes(der),
    ],
)
def test_the_ways_to_save_an_envelope(form, first, report):
    assert names(form(first.p7m(report)), report) == [FIRST]


def test_parallel_and_nested_signers(first, second, report, signed):
    assert sorted(names(first.p7m(report, alongside=[second]), report)) == [FIRST, SECOND]
    assert names(second.p7m(base64.b64encode(first.p7m(report))), report) == [FIRST, SECOND]
    assert names(second.p7m(signed), report) == [FIRST, SECOND]
    assert [each.kind for each in signers_of(second.p7m(signed), report, [])] == [
        "pades",
        "cades",
    ]


def test_every_signature_must_be_intact(first, second, report):
    def spoiled(content):  # The last signer's signature ends the envelope.
        return content[:-1] + bytes([content[-1] ^ 1])

    for content in (
        spoiled(first.p7m(report, alongside=[second])),
        second.p7m(spoiled(first.p7m(report))),
        first.p7m(tiny_report("100 g/h")).replace(b"100 g/h", b"120 g/h"),
    ):
        assert refusal_of(content, report) == "signature_broken"


def test_each_cause_has_its_code(first, report):
    deep = report
    for _ in range(9):
        deep = first.p7m(deep)
    for content, code in [
        (b"", "not_signed"),
        (b"PK\x03\x04 an archive", "not_signed"),
        (pkcs7.serialize_certificates([first.certificate], Encoding.DER), "not_signed"),
        (first.p7m(tiny_report("12 g/h")), "signs_another_document"),
        (first.p7m(b"a letter"), "signs_another_document"),
        (first.p7m(updated(report, lambda _, p: p.pop("/Contents"))), "signed_report_altered"),
        (first.p7m(report, detached=True), "signature_detached"),
        (first.p7m(report)[:-50], "signed_file_damaged"),
        (deep, "signed_file_too_intricate"),
    ]:
        assert refusal_of(content, report) == code


def test_the_chunks_of_an_envelope_are_limited(openssl, first, monkeypatch):
    streamed = openssl(first, bytes(400_000), "-stream")
    assert len(unsigned_digests(streamed)) == 1
    monkeypatch.setattr("assessments.exchange.signatures.envelopes._MAX_ELEMENTS", 50)
    assert unsigned_digests(streamed) == []
    assert refusal_of(streamed, b"") == "signed_file_too_intricate"


def test_the_digests_of_any_bytes_are_few(first, report):
    opening = b"\x30\x80" + first.p7m(report)[4:15]
    assert unsigned_digests(report) == []
    assert unsigned_digests(opening + b"\x30\x80" * 5000) == []
    assert len(unsigned_digests(b"%PDF-" + b"startxref 1 %%EOF\n" * 5000)) == 64
    chance, envelope = random.Random(1), first.p7m(report)
    for _ in range(300):
        spoiled = bytearray(envelope)
        spoiled[chance.randrange(70)] = chance.randrange(256)
        assert len(unsigned_digests(bytes(spoiled))) <= 2
