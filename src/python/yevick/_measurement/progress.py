"""A line of progress on the terminal. A fit's length is not known in advance, so it has no bar."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = Callable[[str], None]

_ERASE_LINE = "\r\033[K"


def silent(_: str) -> None:
    pass


@contextmanager
def on_terminal(program: str) -> Iterator[Progress]:
    """Shows each text with the time that has passed, if standard error is a terminal."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield silent
        return
    start = time.monotonic()

    def show(text: str) -> None:
        seconds = time.monotonic() - start
        print(
            f"{_ERASE_LINE}{program}: {text}, {seconds:.0f} s", end="", file=sys.stderr, flush=True
        )

    try:
        yield show
    finally:
        print(_ERASE_LINE, end="", file=sys.stderr, flush=True)
