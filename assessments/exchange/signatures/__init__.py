"""Whether a file is a signed copy of a report, and who signed it. Nothing is ever fetched.

A few bytes of PDF can declare billions of objects, and pyHanko would list them all. So the check
itself, `checking`, runs in a child process, and no other process loads its libraries.
"""

import hashlib
import json
import logging
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from assessments.exchange.isolation import Limits, Stopped, running
from assessments.exchange.signatures import envelopes, revisions
from assessments.exchange.signatures.outcome import Signer, refusal

__all__ = ["MAX_BYTES", "Signer", "check_signed", "unsigned_digests"]

logger = logging.getLogger(__name__)
MAX_BYTES = 50 * 1024**2
# The time allowed grows with the report and the anchors, which are trusted. It grows with the
# upload only so far, for a signature that embeds a revocation list of a megabyte, as hexadecimal.
_CPU_SECONDS, _CPU_SECONDS_A_MB, _ADDED_BYTES = 2, 3, 2 * 1024**2
_WAIT_SECONDS = 60  # On the clock, beyond those of the CPU.
_MEMORY_BYTES, _OUTPUT_BYTES = 1024**3, 1024**2


def check_signed(content: bytes, original: bytes, anchors: Sequence[Path]) -> list[Signer]:
    """The signers of `original`, from the innermost signature outwards.

    Raises `InvalidInput` unless every signature in `content` is intact and covers `original`.
    `anchors` are the trusted authorities: PEM or DER files, or folders of them. One that holds no
    certificate is logged and left out: the signer is not to blame.
    """
    if len(content) > MAX_BYTES:
        raise refusal("file_too_large", limit=MAX_BYTES // 1024**2)
    paths = {f"anchor-{number}": path for number, path in enumerate(_files_in(anchors))}
    trusted = {"original": original} | {name: _read(path) for name, path in paths.items()}
    added = min(max(0, len(content) - len(original)), _ADDED_BYTES)
    seconds = _CPU_SECONDS + _CPU_SECONDS_A_MB * (sum(map(len, trusted.values())) + added) / 1024**2
    limits = Limits(seconds, seconds + _WAIT_SECONDS, _MEMORY_BYTES, _OUTPUT_BYTES)
    files = {"signed": content} | trusted
    try:
        with running(f"{__name__}.checking", list(files), files, limits) as batches:
            answer = json.loads(b"".join(batches))
    except Stopped:
        raise refusal("signed_file_too_intricate") from None
    for name in answer["unread"]:
        logger.warning("The trust anchor %s cannot be read.", paths[name])
    if "code" in answer:
        raise refusal(answer["code"], **answer["params"])
    return [Signer(**each) for each in answer["signers"]]


def unsigned_digests(content: bytes) -> list[str]:
    """The SHA-256 of each document that `content` may be a signed copy of. It proves nothing.

    Any bytes are safe here: no PDF is parsed, and no certificate is read.
    """
    if len(content) > MAX_BYTES:
        return []
    digests = []
    with suppress(ValueError):
        for envelope in envelopes.nested(content):
            content = envelope.content or b""
            digests.append(hashlib.sha256(content).hexdigest())
    if revisions.is_pdf(content):
        running, start = hashlib.sha256(), 0
        for end in islice(revisions.ends(content), revisions.MAX_REVISIONS):
            running.update(content[start:end])
            start = end
            if end < len(content):
                digests.append(running.hexdigest())
    return digests


def _files_in(paths: Sequence[Path]) -> list[Path]:
    return [
        file
        for path in paths
        for file in (sorted(filter(Path.is_file, path.rglob("*"))) if path.is_dir() else [path])
    ]


def _read(anchor: Path) -> bytes:
    try:
        return anchor.read_bytes()
    except OSError:
        return b""  # It is then logged as one with no certificate.
