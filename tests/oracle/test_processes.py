"""Running other programs: usage errors, bounds, and nothing left behind."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from purepl.generators.case import declared
from purepl.oracle import processes
from purepl.oracle.command import Command
from tests.support import PUREPL, spawn

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these tests look at processes through /proc")


def python(code):
    return (sys.executable, "-IS", "-c", code)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def eventually(condition):
    for _ in range(600):
        if condition():
            return True
        time.sleep(0.05)
    return False


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (("--", "./no-such-solver"), "cannot start ./no-such-solver"),
        (("--", *python("print('usage: solver FILE')")), "usage: solver FILE"),
        (("--", *python("raise SystemExit('bad flag')")), "bad flag"),
        (("--python", "no_such_module:solve"), "cannot load no_such_module:solve"),
        ((), "name one solver"),
    ],
)
def test_a_solver_that_never_answers_is_a_usage_error(command, message):
    done = spawn("fuzz", *command)
    assert done.returncode == 2 and message in done.stderr and "Traceback" not in done.stderr


def test_arguments_reach_the_solver_without_a_shell():
    reply = Command((*python("import sys; print('c', sys.argv[1]); print('SAT')"), "$HOME; *"))(declared([]), 30)
    assert "$HOME; *" in reply.output and reply.claim.status == "SATISFIABLE"


def test_captured_output_is_bounded():
    flood = python(f"print('c' * {3 * processes.KEPT_BYTES}); print('s UNSATISFIABLE')")
    finished = processes.run(flood, os.devnull, 60)
    assert len(finished.stdout) == processes.KEPT_BYTES and finished.stdout.endswith(b"s UNSATISFIABLE\n")


def hanging(pids):
    """A solver that answers the tiny probes, and otherwise starts a child and hangs."""
    return python(
        "import os, sys, time\n"
        "if 'p cnf 1 ' not in sys.stdin.read(): print('SAT'); sys.exit()\n"
        f"os.fork(); open({str(pids)!r}, 'a').write(f'{{os.getpid()}} '); time.sleep(100)"
    )


@pytest.mark.parametrize("ending", [None, signal.SIGINT, signal.SIGTERM], ids=["timeout", "ctrl-c", "terminated"])
def test_no_process_and_no_file_is_left(tmp_path, ending):
    pids, scratch = tmp_path / "pids", tmp_path / "scratch"
    scratch.mkdir()
    campaign = subprocess.Popen(
        [*PUREPL, "fuzz", "--timeout", "90" if ending else "1", "--shrink-seconds", "0.1", "--", *hanging(pids)],
        env={**os.environ, "TMPDIR": str(scratch)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    assert eventually(lambda: pids.exists() and len(pids.read_text().split()) >= 2)
    if ending:
        os.killpg(campaign.pid, ending)
    output, errors = campaign.communicate(timeout=60)
    assert (campaign.returncode, errors) == (128 + ending if ending else 1, b"")
    assert ending or b"FOUND hang" in output
    assert eventually(lambda: not any(map(is_running, pids.read_text().split())))
    assert list(scratch.iterdir()) == []
