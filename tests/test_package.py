"""The package as users get it: built, and away from the checkout."""

import os
import subprocess
import sys
import zipfile

from tests.support import ROOT, package


def test_the_wheel_is_whole_and_runs_the_demo(tmp_path):
    builder = package("hatchling.builders.wheel").WheelBuilder(str(ROOT))
    (wheel,) = builder.build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(site := tmp_path / "site")
    assert (site / "purepl" / "py.typed").exists()

    def run(*arguments):
        environment = {**os.environ, "PYTHONPATH": str(site), "PYTHONUTF8": "1"}
        command = [sys.executable, *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True).stdout.decode()

    assert run("-c", "import purepl; print(purepl.__file__)").startswith(str(site))
    assert "verified" in run("-m", "purepl", "demo")
    assert "<script" in run("-m", "purepl", "explain", "-e", "a | b", "--format", "html")
    assert "tikz" in run("-m", "purepl", "explain", "-e", "a | b", "--format", "latex")
