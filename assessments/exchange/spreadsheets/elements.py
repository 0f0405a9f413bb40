"""Reading a workbook's XML an element at a time, in memory that does not grow with the file."""

from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, ParseError, iterparse

_ELEMENT_BYTES, _DEEPEST = 4 * 1024**2, 40


class TooLarge(Exception):
    pass


class _Metered(BytesIO):
    """`kept_from` is where the parser was when its tree was last emptied."""

    kept_from = 0

    def read(self, size: int | None = -1) -> bytes:
        if self.tell() - self.kept_from > _ELEMENT_BYTES:
            raise TooLarge
        return super().read(size)


def elements(part: bytes, name: str) -> Iterator[tuple[list[Element], Element]]:
    """Each whole element of that name, after those around it, which keep only their attributes."""
    if b"<!DOCTYPE" in part.replace(b"\0", b""):  # No spreadsheet declares entities.
        raise ParseError
    stream, ending = _Metered(part), "}" + name
    around: list[Element] = []
    wanted = None
    for event, element in iterparse(stream, ("start", "end")):  # noqa: S314
        if wanted is not None and element is not wanted:
            continue
        if event == "start":
            if element.tag == name or element.tag.endswith(ending):
                wanted = element
            around.append(element)
            if len(around) > _DEEPEST:
                raise TooLarge
            continue
        around.pop()
        if wanted is not None:
            yield around, element
        wanted, stream.kept_from = None, stream.tell()
        if around:
            del around[-1][:]
