"""A limit on the work of a parser.

A few bytes of PDF can declare billions of objects, and pyHanko would list them all. Counting calls
stops it in any thread, and gives the same answer on a busy machine as on an idle one.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from assessments.exchange.signatures.refusals import refusal


class _Exhausted(BaseException):
    """Not an `Exception`, which a lenient parser would catch before going on."""


@contextmanager
def at_most(calls: int) -> Iterator[None]:
    def count(*_: object) -> None:
        nonlocal calls
        calls -= 1
        if calls < 0:
            raise _Exhausted

    previous = sys.gettrace()
    sys.settrace(count)
    try:
        yield
    except _Exhausted:
        raise refusal("signed_file_too_intricate") from None
    finally:
        sys.settrace(previous)
