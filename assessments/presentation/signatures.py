"""What was checked of a signer’s certificate, and what was not."""

from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _

_TRUST = {
    "unchecked": _(
        "The certificate’s trust was not checked, because this installation lists no trusted "
        "authorities: the signer’s identity is not confirmed. Revocation was not checked."
    ),
    "trusted": _(
        "The certificate was issued by an authority that this installation trusts. Revocation was "
        "not checked."
    ),
    "untrusted": _(
        "The certificate is not a signing certificate from an authority that this installation "
        "trusts: the signer’s identity is not confirmed. Revocation was not checked."
    ),
    "expired": _(
        "The certificate was expired or not yet valid at the time of signing or of this check: the "
        "signer’s identity is not confirmed. Its issuer and revocation were not checked."
    ),
}


def trust_text(trust: str, writer: Writer) -> str:
    return writer.gettext(_TRUST[trust])
