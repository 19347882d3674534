"""A time limit that holds even in the middle of reading a file, or of one long step."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from purepl.logic.errors import require_number

GRACE_SECONDS = 0.1
"""How long the engines get to stop by themselves, between two steps."""


class OutOfTime(BaseException):
    """Raised from the timer. Like Ctrl-C, it must pass through any handler of ordinary errors."""


@contextmanager
def hard_limit(seconds: float | None) -> Iterator[None]:
    """Raise `OutOfTime` just after the limit. Stopping anywhere is safe, as no value is ever half changed.

    This borrows the process's alarm signal, so `solve` itself does not use it. On Windows and outside the
    main thread it does nothing.
    """
    if seconds is not None:
        require_number("timeout", seconds)
    has_alarm = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if seconds is None or seconds > 1e8 or not has_alarm:
        yield
        return

    def expire(*_: object) -> None:
        raise OutOfTime

    handler = signal.signal(signal.SIGALRM, expire)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds + GRACE_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)
