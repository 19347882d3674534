"""The terminal: a progress line, and printing."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic

from purepl.formats.files import write_bytes

QUIET_SECONDS = 0.5
JSON_VERSION = 1


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function that shows one line on standard error: only on a terminal, and only once the work drags."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    started, status = monotonic(), None
    with ExitStack() as stack:

        def show(message: str) -> None:
            nonlocal status
            if (seconds := monotonic() - started) >= QUIET_SECONDS:
                from rich.console import Console
                from rich.live import Live
                from rich.spinner import Spinner
                from rich.text import Text

                if status is None:
                    status = Spinner("line")
                    stack.enter_context(
                        Live(status, console=Console(stderr=True), transient=True, redirect_stdout=False)
                    )
                status.update(text=Text(f"{seconds:.0f} s, {message}"))

        yield show


def print_lines(lines: Iterable[str]) -> None:
    sys.stdout.writelines(f"{line}\n" for line in lines)


def print_json(**fields: object) -> None:
    import json

    print(json.dumps({"version": JSON_VERSION, **fields}))


def emit(text: str, path: str | None) -> None:
    """Write a whole document to a file, or else to standard output."""
    if path is None or path == "-":
        sys.stdout.write(text)
    else:
        write_bytes(path, text.encode())
