"""What can be wrong with the signed copy of a report."""

from assessments.services.text import gettext_noop as _

MESSAGES = {
    "not_signed": _(
        "This file has no digital signature. Upload the report signed as a PDF (PAdES) or as a "
        ".p7m file (CAdES)."
    ),
    "signature_broken": _(
        "The signature is not intact: the file changed after it was signed. Sign the downloaded "
        "report again."
    ),
    "signs_another_document": _(
        "The signed document is not this version’s report. Download the report, and sign that file "
        "without saving or printing it anew."
    ),
    "signed_report_altered": _(
        "The report was changed before or after signing: something other than signatures was added "
        "or replaced. Sign the downloaded report, with no notes or changes."
    ),
    "signed_report_rewritten": _(
        "The PDF was saved anew before or during signing, so it cannot be matched with the report. "
        "Sign the downloaded file itself, or sign it as a .p7m file (CAdES)."
    ),
    "signature_covers_page": _(
        "Visible signatures hide over {limit} percent of page {page}. Sign again with a smaller "
        "box, or with an invisible signature."
    ),
    "signature_detached": _(
        "This file holds only the signature, without the report. Upload a .p7m file that contains "
        "the report, or the signed PDF."
    ),
    "signature_weak": _(
        "The signature uses an obsolete algorithm (SHA-1 or MD5). Update the signing program, and "
        "sign again with SHA-256."
    ),
    "signer_certificate_missing": _(
        "The signer’s certificate is not in the file, so the signature cannot be checked. Sign "
        "again, and include the certificate."
    ),
    "signed_file_damaged": _(
        "The signed file is damaged, incomplete or protected, and cannot be read."
    ),
    "signed_file_too_intricate": _(
        "The file could not be checked: it holds too many signatures, envelopes or objects, or "
        "reading it takes too much time or memory. This does not mean that it was changed."
    ),
}
