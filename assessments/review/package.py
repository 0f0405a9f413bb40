"""The files of a version, as one archive for the SUAP desk."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.utils import timezone
from django.utils.text import get_valid_filename

from assessments.review import vault
from assessments.review.models import Act
from assessments.review.versions import assessment_of, frozen_files

_CHECKSUMS = "SHA256SUMS.txt"


def package_of(submission: Act) -> bytes:
    version = submission.version
    files = {paper.name: vault.read(paper.sha256) for paper in submission.papers.all()}
    attachments = assessment_of(version).dossier.attachments
    for number, each in enumerate(attachments, start=1):
        # The number keeps two names apart, and the name holds nothing that could be a path.
        name = get_valid_filename(f"{number:02}-{each.name[-100:]}")
        files[f"allegati/{name}"] = vault.read(each.sha256 or "")
    files |= {f"dati/{name}": content for name, content in frozen_files(version).items()}
    sums = "".join(f"{vault.sha256(content)}  {name}\n" for name, content in files.items())
    buffer, when = BytesIO(), timezone.localtime(submission.at).timetuple()[:6]
    with ZipFile(buffer, "w") as archive:
        for name, content in (files | {_CHECKSUMS: sums.encode()}).items():
            info = ZipInfo(name, when)
            info.external_attr = 0o644 << 16
            archive.writestr(info, content, ZIP_DEFLATED)
    return buffer.getvalue()
