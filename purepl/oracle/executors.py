"""Where cases run: in local processes, or on a Dask cluster."""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from importlib import import_module

from purepl.logic.errors import InputError, PureplError
from purepl.oracle import processes


@contextmanager
def local(jobs: int) -> Iterator[Executor]:
    """Worker processes. However the block is left, they kill their solvers, remove their files and exit."""
    stop = multiprocessing.Event()
    previous = signal.signal(signal.SIGTERM, _exit)
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(stop.is_set,))
    try:
        yield pool
    except BrokenExecutor:
        raise PureplError("a worker process was killed, perhaps for lack of memory") from None
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
        signal.signal(signal.SIGTERM, previous)


def _start_worker(is_stopping: Callable[[], bool]) -> None:
    processes.stopping.set(is_stopping)
    signal.signal(signal.SIGINT, lambda *_: None)  # not SIG_IGN, which the solvers would inherit
    signal.signal(signal.SIGTERM, _exit)


def _exit(number: int, _: object) -> None:
    sys.exit(128 + number)


@contextmanager
def cluster(address: str) -> Iterator[tuple[Executor, int]]:
    """An existing Dask cluster, and its number of threads. Dask reruns the cases of a worker that is lost."""
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install purepl with its extra, as in pip install '.[cluster]'"
        ) from None
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        if not (threads := sum(client.nthreads().values())):
            raise InputError(f"the Dask scheduler at {address} has no workers")
        yield client.get_executor(pure=False), threads
