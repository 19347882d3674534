"""Child processes that are bounded in time and in output, and leave nothing running."""

import os
import signal
import subprocess
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from io import BufferedReader
from threading import Thread
from time import monotonic
from typing import NamedTuple

from purepl.logic.errors import InputError

KEPT_BYTES = 16 * 2**20
POLL_SECONDS = 0.02

stopping: ContextVar[Callable[[], bool]] = ContextVar("stopping", default=lambda: False)
"""Whether the campaign is over. Asking lets a worker clean up in good order, which an interrupt might not."""


class Finished(NamedTuple):
    exit_code: int | None  # None if it was stopped; negative for a signal
    stdout: bytes
    stderr: bytes


def run(arguments: tuple[str, ...], stdin: str, seconds: float) -> Finished:
    """Run a program without a shell, with a file as standard input. The end of its output is kept."""
    with open(stdin, "rb") as source:
        try:
            process = subprocess.Popen(
                arguments, stdin=source, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True
            )
        except OSError as error:
            hint = (
                f"; did you mean ./{arguments[0]}?"
                if os.sep not in arguments[0] and os.path.isfile(arguments[0])
                else ""
            )
            raise InputError(f"cannot start {arguments[0]}: {error.strerror}{hint}") from None
    deadline, tails = monotonic() + seconds, (bytearray(), bytearray())
    try:
        pipes = zip((process.stdout, process.stderr), tails, strict=True)
        readers = [Thread(target=_keep_tail, args=pair, daemon=True) for pair in pipes]
        for reader in readers:
            reader.start()
        while process.poll() is None and monotonic() < deadline and not stopping.get()():
            if readers[0].is_alive():  # the pipe closes the moment the program ends, so this is prompt
                readers[0].join(POLL_SECONDS)
            else:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(POLL_SECONDS)
        exit_code = process.poll()
    finally:
        kill_group(process.pid)
        process.kill()
        process.wait()
    for reader in readers:
        reader.join(1)
    return Finished(exit_code, bytes(tails[0]), bytes(tails[1]))


def _keep_tail(pipe: BufferedReader, tail: bytearray) -> None:
    with pipe:
        while chunk := pipe.read1(2**16):
            tail += chunk
            del tail[:-KEPT_BYTES]


def kill_group(leader: int) -> None:
    """Kill a process that leads its own session, and all that it started."""
    if hasattr(os, "killpg"):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)


def death(exit_code: int) -> str:
    """How a process ended, in words."""
    with suppress(ValueError):
        if exit_code < 0:
            return f"it was killed by {signal.Signals(-exit_code).name}"
    return f"it exited with code {exit_code}"
