"""Text from a file is shown on the terminal, and never acts on it."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO, cast

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
"""With the marks that reverse the direction of the rest of a line."""


def visible(text: str, keep: str = "") -> str:
    """Control characters as they are written in Python, such as `\\x1b`, except those in `keep`."""
    return _CONTROLS.sub(lambda found: found[0] if found[0] in keep else ascii(found[0])[1:-1], text)


class _VisibleStream:
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream

    def write(self, text: str) -> int:
        self.stream.write(visible(text, keep="\n"))
        return len(text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)


@contextmanager
def visible_output() -> Iterator[None]:
    """Covers everything that is printed meanwhile, so that no command has to remember it."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # a console that lacks a letter must not end the job
    output, errors = (stream and cast(TextIO, _VisibleStream(stream)) for stream in (sys.stdout, sys.stderr))
    with redirect_stdout(output), redirect_stderr(errors):
        yield


def rewrite_line(text: str) -> None:
    """On standard error. What is printed next goes over it."""
    stream = sys.stderr.stream if isinstance(sys.stderr, _VisibleStream) else sys.stderr
    print(f"\r{visible(text)}\r", end="", file=stream, flush=True)
