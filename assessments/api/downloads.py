"""An answer that is a file."""

from io import BytesIO
from typing import IO

from django.http import FileResponse


def download(name: str, content: bytes | IO[bytes], kind: str) -> FileResponse:
    stream = BytesIO(content) if isinstance(content, bytes) else content
    name = "".join(filter(str.isprintable, name))
    return FileResponse(stream, as_attachment=True, filename=name, content_type=kind)
