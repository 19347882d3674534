"""The command line as a process: limits, signals, pipes, terminals, and what it loads."""

import os
import signal
import subprocess
import sys

import pytest

import purepl
from purepl.api.engines import ENGINES
from tests.support import PUREPL, spawn

posix = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals and terminals")


@pytest.fixture(scope="module")
def hopeless(tmp_path_factory):
    path = tmp_path_factory.mktemp("formulas") / "pigeons.cnf"
    path.write_text(purepl.to_dimacs(purepl.generators.generate("pigeonhole", size=14)))
    return path


@pytest.mark.parametrize("engine", [name for name, row in ENGINES.items() if row.widest is None])
def test_every_engine_stops_at_the_timeout(hopeless, engine, tmp_path):
    done = spawn("solve", hopeless, "--engine", engine, "--timeout", 0.3, "--proof", tmp_path / "proof")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.endswith("c the time limit was reached\ns UNKNOWN\n") and not (tmp_path / "proof").exists()


@posix
def test_the_timeout_holds_while_the_input_is_still_being_read():
    with subprocess.Popen([*PUREPL, "solve", "-", "--timeout", "0.1"], stdin=-1, stdout=-1) as process:
        assert process.wait(60) == 0 and process.stdout.read().endswith(b"s UNKNOWN\n")


@posix
def test_progress_shows_on_a_terminal_and_ctrl_c_ends_quietly(hopeless):
    ours, theirs = os.openpty()
    process = subprocess.Popen(
        [*PUREPL, "solve", hopeless, "--timeout", "60"],
        stdout=subprocess.PIPE,
        stderr=theirs,
        env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    os.close(theirs)
    with open(ours, "rb", buffering=0) as terminal:
        shown = b""
        while b"conflicts" not in shown:
            shown += terminal.read(4096)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60) == (b"", None) and process.returncode == 130
        assert b"Traceback" not in terminal.read(65536)


@posix
def test_a_closed_pipe_ends_quietly():
    with subprocess.Popen([*PUREPL, "models", "-e", "p cnf 60 0"], stdout=-1, stderr=-1) as process:
        assert process.stdout.readline().startswith(b"v 1 2 3")
        process.stdout.close()
        assert process.stderr.read() == b"" and process.wait() == 141


def test_solving_a_file_loads_none_of_the_heavy_libraries():
    command = [sys.executable, "-X", "importtime", "-m", "purepl", "solve", "-"]
    done = subprocess.run(command, input="p cnf 1 1\n1 0\n", capture_output=True, text=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 10 and "pyrsistent" in loaded
    assert not loaded & {"hypothesis", "rich", "lark", "jinja2", "pygraphviz", "distributed"}
