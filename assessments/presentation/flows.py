"""Flows in words."""

from assessments.presentation.writer import Writer


def size_text(size_mm: list[float | None] | None, writer: Writer) -> str:
    match size_mm:
        case [float() | int() as least, float() | int() as most]:
            return f"{writer.exact(least)}–{writer.exact(most, 'mm')}"
        case [float() | int() as least, None]:
            return f"> {writer.exact(least, 'mm')}"
        case [None, float() | int() as most]:
            return f"< {writer.exact(most, 'mm')}"
    return ""
