"""Who signed, as the certificate tells it."""

import re
from datetime import UTC, datetime

from asn1crypto import x509

from assessments.exchange.signatures.integrity import Signature
from assessments.exchange.signatures.outcome import Signer
from assessments.exchange.signatures.trust import trust_in
from assessments.presentation.problems import printable

# ETSI EN 319 412-1 writes "TINIT-", and older Italian certificates "IT:".
_TAX_CODE = re.compile(r"(?:TINIT-|IT:)([A-Z0-9]{16}|[0-9]{11})\b")
_MAX_CHARACTERS = 200


def described(signature: Signature, roots: list[x509.Certificate]) -> Signer:
    subject, issuer = signature.certificate.subject, signature.certificate.issuer
    given, surname = _part(subject, "given_name"), _part(subject, "surname")
    tax_code = _TAX_CODE.search(_part(subject, "serial_number").upper())
    signed_at = _in_utc(signature.signed_at)
    return Signer(
        name=f"{given} {surname}" if given and surname else _name(subject),
        tax_code=tax_code[1] if tax_code else "",
        issuer=_name(issuer),
        signed_at=signed_at.isoformat(timespec="seconds") if signed_at else "",
        kind=signature.kind,
        trust=trust_in(signature.certificate, signature.enclosed, signed_at, roots),
    )


def _in_utc(moment: datetime | None) -> datetime | None:
    """A PDF's date may have no zone, and then it counts as UTC."""
    if moment is None:
        return None
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def _name(name: x509.Name) -> str:
    return _part(name, "common_name") or _part(name, "organization_name") or _part(name, "surname")


def _part(name: x509.Name, key: str) -> str:
    value = name.native.get(key) or ""
    text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
    return printable(text[:_MAX_CHARACTERS]).strip()
