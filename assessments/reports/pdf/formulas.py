"""Formulas as vector pictures, which another process can typeset while this one gets ready."""

import json
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, cached_property
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from assessments.reports.blocks import Block, Calculation, Together

Outlines = tuple[float, float, str]
Typesetter = Callable[[str], Outlines]

_PROGRAM = ("-P", str(Path(__file__).with_name("typesetting.py")))


def typeset_here(mathml: str) -> Outlines:
    from assessments.reports.pdf.typesetting import typeset

    return typeset(mathml)


def formulas_in(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Together):
            yield from formulas_in(block.blocks)
        elif isinstance(block, Calculation):
            yield from (line.mathml for line in block.lines if line.mathml)


@contextmanager
def typeset_meanwhile(formulas: Iterable[str]) -> Iterator[Typesetter]:
    """The outlines are the same wherever they are made. If the child fails, they are made here."""
    wanted, child = list(dict.fromkeys(formulas)), None
    if wanted:
        with suppress(OSError), TemporaryFile() as given:  # A pipe would wait to be read.
            given.write(json.dumps(wanted).encode())
            given.seek(0)
            child = subprocess.Popen(  # noqa: S603
                [sys.executable, *_PROGRAM],
                stdin=given,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            )
    if child is None:
        yield typeset_here
        return

    @cache
    def made() -> dict[str, Outlines]:
        with suppress(ValueError):
            return dict(zip(wanted, json.loads(child.communicate()[0]), strict=True))
        return {}

    with child:
        try:
            yield lambda mathml: made().get(mathml) or typeset_here(mathml)
        finally:
            child.kill()


class FormulaImage:
    """Its outlines enter the PDF once, however often it is shown, which is much faster."""

    def __init__(self, mathml: str, typeset: Typesetter = typeset_here) -> None:
        self._mathml, self._typeset = mathml, typeset
        self._name: str | None = None

    @cached_property
    def _outlines(self) -> Outlines:
        return self._typeset(self._mathml)

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        width, height, _operators = self._outlines
        return width, height, width / height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        own_width, own_height, operators = self._outlines
        if self._name is None:
            group = stream.add_group(-1, -1, own_width + 2, own_height + 2)
            del group.extra["Group"]  # Plain black outlines need no transparency group.
            group.stream.append(operators)
            self._name = group.id
        stream.transform(a=width / own_width, d=height / own_height)
        stream.draw_x_object(self._name)
