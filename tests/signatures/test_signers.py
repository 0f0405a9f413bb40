import json
from dataclasses import asdict
from datetime import UTC, datetime, timedelta

import pytest
from cryptography.hazmat.primitives.serialization import Encoding

from assessments.exchange.signatures import check_signed
from assessments.exchange.signatures.checking import signers_of
from assessments.exchange.signatures.signers import certificates_in, trust_in
from assessments.presentation.signatures import trust_text
from assessments.presentation.writer import Writer
from tests.support.signing import TAX_CODE, Authority, as_asn1


def signer_of(signatory, anchors=()):
    roots = [root for path in anchors for root in certificates_in(path.read_bytes())]
    (signer,) = signers_of(signatory.p7m(b"report"), b"report", roots)
    return signer


def test_a_signer_is_plain_data(report, signed):
    (signer,) = check_signed(signed, report, [])
    stored = json.loads(json.dumps(asdict(signer)))
    assert datetime.fromisoformat(stored.pop("signed_at")).utcoffset() == timedelta(0)
    assert stored == {
        "name": "Firmatario di prova",
        "tax_code": TAX_CODE,
        "issuer": "Autorità di prova",
        "kind": "pades",
        "trust": "unchecked",
    }


@pytest.mark.parametrize(
    ("serial", "tax_code"),
    [(f"IT:{TAX_CODE.lower()}", TAX_CODE), ("PASDE-C01X00T47", ""), ("", "")],
)
def test_tax_codes(serial, tax_code, first):
    assert signer_of(first.authority.signer(serial=serial)).tax_code == tax_code


def test_names(first):
    named = first.authority.signer("DI PROVA/123", GIVEN_NAME="Firmatario", SURNAME="Di Prova")
    assert signer_of(named).name == "Firmatario Di Prova"
    assert signer_of(first.authority.signer("Di\0prova\n")).name == "Di prova"


def test_anchors_are_files_or_folders(first, tmp_path, caplog):
    der = first.authority.write(tmp_path / "ca.cer", Encoding.DER)
    bundle = tmp_path / "bundle.pem"
    bundle.write_bytes(
        b"".join(a.certificate.public_bytes(Encoding.PEM) for a in (Authority(), first.authority))
    )
    (tmp_path / "notes.txt").write_text("No certificate here.")
    for anchor in (der, bundle):
        assert signer_of(first, [anchor]).trust == "trusted"
    for anchor, trust in [(tmp_path, "trusted"), (tmp_path / "absent.pem", "unchecked")]:
        assert check_signed(first.p7m(b"report"), b"report", [anchor])[0].trust == trust
    assert "ca.cer" not in caplog.text
    assert "notes.txt" in caplog.text and "absent.pem" in caplog.text


def test_trust_follows_the_chain(tmp_path):
    root = Authority("Radice di prova")
    issuer = Authority(parent=root)
    anchors = [root.write(tmp_path / "root.pem")]
    assert signer_of(issuer.signer(), anchors).trust == "trusted"
    assert signer_of(issuer.signer(), [issuer.write(tmp_path / "ca.pem")]).trust == "trusted"
    assert signer_of(Authority().signer(), anchors).trust == "untrusted"
    assert signer_of(Authority("Radice di prova").signer(), anchors).trust == "untrusted"
    assert signer_of(issuer.signer(use="key_agreement"), anchors).trust == "untrusted"
    assert signer_of(issuer.signer(days=(-30, -1)), anchors).trust == "expired"
    assert signer_of(issuer.signer(days=(1, 30))).trust == "expired"


def test_a_certificate_must_be_valid_when_it_signs(first):
    before = datetime.now(UTC) - timedelta(days=31)
    assert trust_in(as_asn1(first.certificate), [], before, []) == "expired"


@pytest.mark.parametrize("trust", ["unchecked", "trusted", "untrusted", "expired"])
def test_the_words_say_what_was_not_checked(trust):
    text = trust_text(trust, Writer("en")).lower()
    assert "revocation" in text
    assert ("identity is not confirmed" in text) == (trust != "trusted")
