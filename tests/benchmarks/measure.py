"""One measurement: a call in a forked process, with its processor time and the memory it adds. Linux only."""

import gc
import os
import re
import signal
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import Pipe, get_context
from pathlib import Path
from typing import NamedTuple


class Measured(NamedTuple):
    value: object  # None if the time ran out
    seconds: float
    megabytes: float


def memory(field="VmRSS"):
    return int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def measure(call, limit=600.0, repeat_for=0.05):
    """A quick call is repeated for `repeat_for` seconds, and its best time counts."""
    receiver, sender = Pipe(duplex=False)
    gc.freeze()  # or every collection in the child would walk, and so copy, all that the parent holds
    if (child := os.fork()) == 0:
        try:
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_PROF, limit)
            before, times = memory(), []
            while not times or sum(times) < repeat_for:
                started = time.thread_time()
                value = call()
                times.append(time.thread_time() - started)
            signal.setitimer(signal.ITIMER_PROF, 0)
            sender.send(Measured(value, min(times), memory("VmHWM") - before))
        except BaseException as error:
            sender.send(error)
        finally:
            os._exit(0)
    sender.close()
    try:
        answer = receiver.recv()
    except EOFError:
        answer = None
    status = os.waitpid(child, 0)[1]
    if isinstance(answer, BaseException):
        raise answer
    assert answer or os.WTERMSIG(status) == signal.SIGPROF, "the measured process died"
    return answer or Measured(None, limit, 0.0)


def measure_afresh(call):
    """`measure`, once, below a new interpreter, whose heap has no free room that would hide a small need."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(measure, call, repeat_for=0).result()


def in_parallel(function, jobs, workers):
    """`map` in forked workers, which inherit the function and the jobs and so need not pickle them."""
    global _task
    _task = lambda index: function(jobs[index])  # noqa: E731
    with ProcessPoolExecutor(workers, get_context("fork")) as pool:
        return list(pool.map(_run_task, range(len(jobs))))


def _run_task(index):
    return _task(index)
