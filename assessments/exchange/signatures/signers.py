"""Who signed, as the certificate tells it, and whether the operator trusts its authority.

Only the given anchors count, never the system's TLS roots. Revocation is not checked.
"""

import asyncio
import re
from datetime import UTC, datetime

from asn1crypto import x509
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy

from assessments.exchange.signatures.integrity import Signature
from assessments.exchange.signatures.outcome import Signer
from assessments.presentation.problems import printable

# ETSI EN 319 412-1 writes "TINIT-", and older Italian certificates "IT:".
_TAX_CODE = re.compile(r"(?:TINIT-|IT:)([A-Z0-9]{16}|[0-9]{11})\b")
_SIGNING_USES = {"non_repudiation", "digital_signature"}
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


def certificates_in(anchor: bytes) -> list[x509.Certificate]:
    """Of a PEM or DER file. One that cannot be read has none."""
    try:
        found = load_certs_from_pemder_data(anchor)
        return [root for root in found if root.subject.native and root.public_key.sha256]
    except (ValueError, TypeError, KeyError):
        return []


def trust_in(
    certificate: x509.Certificate,
    enclosed: list[x509.Certificate],
    signed_at: datetime | None,
    roots: list[x509.Certificate],
) -> str:
    """The dates come first, since they need no anchor."""
    now = datetime.now(UTC)
    first, last = certificate.not_valid_before, certificate.not_valid_after
    if not all(first <= moment <= last for moment in (now, signed_at or now)):
        return "expired"
    if not roots:
        return "unchecked"
    uses = certificate.key_usage_value
    if uses is not None and not uses.native & _SIGNING_USES:
        return "untrusted"
    return "trusted" if _has_chain(certificate, enclosed, roots) else "untrusted"


def _has_chain(
    certificate: x509.Certificate, enclosed: list[x509.Certificate], roots: list[x509.Certificate]
) -> bool:
    # One certificate for each name: namesakes would multiply the paths to try.
    by_name = {other.subject.hashable: other for other in enclosed}
    context = ValidationContext(
        trust_roots=roots,
        other_certs=by_name.values(),
        allow_fetching=False,
        revinfo_policy=CertRevTrustPolicy(NO_REVOCATION),
    )
    validator = CertificateValidator(certificate, validation_context=context)
    try:
        asyncio.run(validator.async_validate_path())
    except (PathError, ValidationError):
        return False
    return True
