"""Whether a certificate comes from an authority that the operator trusts.

Only the given anchors count, never the system's TLS roots. Revocation is not checked.
"""

import asyncio
from datetime import UTC, datetime

from asn1crypto import x509
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathError, ValidationError
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy

_SIGNING_USES = {"non_repudiation", "digital_signature"}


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
