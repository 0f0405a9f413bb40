"""A line on the terminal that says how far a command is through its files."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, TextIO

from assessments.presentation.problems import printable

_BAR, _USUAL_COLUMNS = 20, 80
_ERASE = "\r\x1b[K"


class _Line:
    def __init__(self, terminal: TextIO) -> None:
        self._terminal, self._is_shown = terminal, False

    def show(self, done: int, total: int, path: Path) -> None:
        """It is cut to fit, since a line that wraps could not be erased."""
        bar = ("#" * (_BAR * done // total)).ljust(_BAR, "-")
        columns = os.get_terminal_size(self._terminal.fileno()).columns or _USUAL_COLUMNS
        text = f"[{bar}] {done + 1}/{total} {printable(path.name)}"[: columns - 1]
        print(_ERASE + text, end="", file=self._terminal, flush=True)
        self._is_shown = True

    def erase(self) -> None:
        if self._is_shown:
            print(_ERASE, end="", file=self._terminal, flush=True)
            self._is_shown = False


class _Above:
    """A stream that shares the terminal with the line, and clears it before each write."""

    def __init__(self, stream: TextIO, line: _Line) -> None:
        self._stream, self._line = stream, line

    def write(self, text: str) -> int:
        self._line.erase()
        return self._stream.write(text)

    def flush(self) -> None:
        self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


class _Counted(list[Path]):
    line: _Line

    def __iter__(self) -> Iterator[Path]:
        for done, path in enumerate(super().__iter__()):
            self.line.show(done, len(self), path)
            yield path
        self.line.erase()


@contextmanager
def with_progress(files: list[Path]) -> Iterator[list[Path]]:
    """The same files. If they are several, going through them shows on a terminal's stderr."""
    if len(files) < 2 or not (sys.stderr and sys.stderr.isatty()) or os.getenv("TERM") == "dumb":
        yield files
        return
    counted = _Counted(files)
    counted.line = line = _Line(sys.stderr)
    with ExitStack() as stack:
        stack.callback(line.erase)
        # Standard output too, even if it is a pipe: its reader may print on this terminal.
        stack.enter_context(redirect_stdout(_Above(sys.stdout, line)))
        stack.enter_context(redirect_stderr(_Above(sys.stderr, line)))
        yield counted
