"""A throw-away authority and its signers, who sign as PAdES or .p7m.

signer = Authority().signer()
signer.pades(report), signer.p7m(report), signer.authority.write(folder / "ca.pem")
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache
from io import BytesIO

from asn1crypto import keys
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs7,
)
from cryptography.x509.oid import NameOID
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko_certvalidator.registry import SimpleCertificateStore

TAX_CODE = "PRVFMT80A01D612X"
_ROOM = 5000  # Hexadecimal digits for a signature. Without it, pyHanko signs twice to find out.
_USES = (
    "digital_signature content_commitment key_encipherment data_encipherment key_agreement "
    "key_cert_sign crl_sign encipher_only decipher_only"
)


class Authority:
    def __init__(self, name="Autorità di prova", parent=None):
        self.key = ec.generate_private_key(ec.SECP256R1())
        self.name = _name(COMMON_NAME=name)
        self.certificate = (parent or self).issue(self.name, self.key, "key_cert_sign", (-900, 900))
        self.chain = [self.certificate, *parent.chain] if parent else []

    def signer(
        self,
        name="Firmatario di prova",
        serial=f"TINIT-{TAX_CODE}",
        *,
        use_rsa=False,
        days=(-30, 30),
        use="content_commitment",
        **more_names,
    ):
        """`days` is the certificate's validity, counted from now."""
        key = _rsa_key() if use_rsa else ec.generate_private_key(ec.SECP256R1())
        subject = _name(COMMON_NAME=name, SERIAL_NUMBER=serial, **more_names)
        return Signatory(self, key, self.issue(subject, key, use, days))

    def issue(self, subject, key, use, days):
        first, last = (datetime.now(UTC) + timedelta(days=count) for count in days)
        return (
            x509.CertificateBuilder(
                self.name, subject, key.public_key(), x509.random_serial_number(), first, last
            )
            .add_extension(x509.BasicConstraints(use == "key_cert_sign", None), True)
            .add_extension(x509.KeyUsage(**{each: each == use for each in _USES.split()}), True)
            .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), False)
            .sign(self.key, hashes.SHA256())
        )

    def write(self, path, encoding=Encoding.PEM):
        """Saves the certificate as a trust anchor."""
        path.write_bytes(self.certificate.public_bytes(encoding))
        return path


@dataclass
class Signatory:
    authority: Authority
    key: object
    certificate: x509.Certificate

    def p7m(self, content, *, alongside=(), detached=False):
        builder = pkcs7.PKCS7SignatureBuilder().set_data(content)
        for signer in (self, *alongside):
            builder = builder.add_signer(signer.certificate, signer.key, hashes.SHA256())
        for certificate in self.authority.chain:
            builder = builder.add_certificate(certificate)
        options = [pkcs7.PKCS7Options.Binary] + [pkcs7.PKCS7Options.DetachedSignature] * detached
        return builder.sign(Encoding.DER, options)

    def pades(self, pdf, *, box=None, field=None, **options):
        """With a `box` the signature is visible. `field` names one that already exists."""
        writer = IncrementalPdfFileWriter(BytesIO(pdf))
        name = field or f"Firma{len(pdf)}"
        meta = signers.PdfSignatureMetadata(
            name, subfilter=fields.SigSeedSubFilter.PADES, **options
        )
        chain = SimpleCertificateStore.from_certs(map(as_asn1, self.authority.chain))
        signer = signers.SimpleSigner(as_asn1(self.certificate), self._key_info(), chain)
        spec = None if field else fields.SigFieldSpec(name, box=box)
        sign = signers.PdfSigner(meta, signer, new_field_spec=spec).sign_pdf
        return _apart(sign, writer, bytes_reserved=_ROOM).getvalue()

    def timestamp(self, pdf):
        """Adds a document timestamp. It needs an RSA key."""
        clock = timestamps.DummyTimeStamper(as_asn1(self.certificate), self._key_info())
        writer = IncrementalPdfFileWriter(BytesIO(pdf))
        stamp = signers.PdfTimeStamper(clock).timestamp_pdf
        return _apart(stamp, writer, "sha256", bytes_reserved=_ROOM).getvalue()

    def private_bytes(self, encoding=Encoding.PEM):
        return self.key.private_bytes(encoding, PrivateFormat.PKCS8, NoEncryption())

    def _key_info(self):
        return keys.PrivateKeyInfo.load(self.private_bytes(Encoding.DER))


def _name(**parts):
    return x509.Name([x509.NameAttribute(getattr(NameOID, k), v) for k, v in parts.items() if v])


def as_asn1(certificate):
    return asn1.Certificate.load(certificate.public_bytes(Encoding.DER))


@cache
def _rsa_key():
    return rsa.generate_private_key(65537, 2048)


def _apart(function, *args, **options):
    """pyHanko starts an event loop, and Playwright already runs one in the tests' thread."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *args, **options).result()
