"""Whether the signatures of an envelope match what they sign."""

from dataclasses import dataclass
from datetime import datetime

from asn1crypto import cms, tsp, x509
from cryptography.hazmat.primitives import hashes
from pyhanko.sign.general import match_issuer_serial
from pyhanko.sign.validation.errors import SignatureValidationError
from pyhanko.sign.validation.generic_cms import extract_self_reported_ts, validate_sig_integrity
from pyhanko_certvalidator.util import get_pyca_cryptography_hash

from assessments.exchange.signatures.envelopes import Envelope
from assessments.exchange.signatures.outcome import refusal

MAX_SIGNATURES = 20
_MAX_CERTIFICATES = 100
_MAX_PART_BYTES = 4 * 1024**2
_WEAK_DIGESTS = ("md2", "md5", "sha1")


@dataclass(frozen=True)
class Signature:
    """An intact signature. Its time is the one that the signer declares."""

    kind: str
    certificate: x509.Certificate
    enclosed: list[x509.Certificate]
    signed_at: datetime | None


def verified(envelope: Envelope, signed: bytes, kind: str) -> list[Signature]:
    """The envelope's signatures, every one of which must be over `signed`."""
    if max(len(envelope.certificates), len(envelope.signer_infos)) > _MAX_PART_BYTES:
        raise refusal("signed_file_too_intricate")
    infos = cms.SignerInfos.load(envelope.signer_infos)
    choices = cms.CertificateSet.load(envelope.certificates)
    if len(infos) > MAX_SIGNATURES or len(choices) > _MAX_CERTIFICATES:
        raise refusal("signed_file_too_intricate")
    if not infos:
        raise refusal("not_signed")
    enclosed = [choice.chosen for choice in choices if choice.name == "certificate"]
    found = []
    for info in infos:
        certificate = _certificate(info["sid"], enclosed)
        digest = _digest(signed, info["digest_algorithm"])
        try:
            checks = validate_sig_integrity(info, certificate, content_type(envelope), digest)
        except SignatureValidationError as error:
            raise refusal("signature_broken") from error
        if not all(checks):
            raise refusal("signature_broken")
        found.append(Signature(kind, certificate, enclosed, extract_self_reported_ts(info)))
    return found


def check_timestamp(token: Envelope, stamped: bytes) -> None:
    """A timestamp must be intact too, though it names no signer."""
    content = token.content or b""
    imprint = tsp.TSTInfo.load(content)["message_imprint"]
    if imprint["hashed_message"].native != _digest(stamped, imprint["hash_algorithm"]):
        raise refusal("signature_broken")
    verified(token, content, "timestamp")


def content_type(envelope: Envelope) -> str:
    return str(cms.ContentType.load(envelope.content_type).native)


def _certificate(signer: cms.SignerIdentifier, among: list[x509.Certificate]) -> x509.Certificate:
    for certificate in among:
        if signer.name == "subject_key_identifier":
            if certificate.key_identifier == signer.native:
                return certificate
        elif match_issuer_serial(signer.chosen, certificate):
            return certificate
    raise refusal("signer_certificate_missing")


def _digest(data: bytes, algorithm: cms.DigestAlgorithm) -> bytes:
    name = algorithm["algorithm"].native
    if name in _WEAK_DIGESTS:
        raise refusal("signature_weak")
    digest = hashes.Hash(get_pyca_cryptography_hash(name))
    digest.update(data)
    return digest.finalize()
