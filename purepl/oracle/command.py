"""A solver that is a program."""

import os
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from purepl.formats.answers import Claim, parse_claim
from purepl.formats.dimacs import to_dimacs
from purepl.formats.files import decode, read_bytes
from purepl.logic.cnf import Cnf
from purepl.logic.errors import InputError
from purepl.oracle import processes
from purepl.oracle.reply import SHOWN_CHARACTERS, Reply

NORMAL_EXITS = (0, 10, 20)


@dataclass(frozen=True)
class Command:
    """In `arguments`, {cnf} is the formula's path, {result} a MiniSat-style result file and {proof} a proof."""

    arguments: tuple[str, ...]

    def uses(self, placeholder: str) -> bool:
        return any(placeholder in argument for argument in self.arguments)

    def filled(self, cnf: str, result: str, proof: str) -> tuple[str, ...]:
        return tuple(
            a.replace("{cnf}", cnf).replace("{result}", result).replace("{proof}", proof) for a in self.arguments
        )

    def __call__(self, formula: Cnf, seconds: float) -> Reply:
        with TemporaryDirectory(prefix="purepl-") as folder:
            cnf, result, proof = (os.path.join(folder, name) for name in ("formula.cnf", "result", "proof"))
            Path(cnf).write_bytes(to_dimacs(formula).encode())
            stdin = os.devnull if self.uses("{cnf}") else cnf
            exit_code, stdout, stderr = processes.run(self.filled(cnf, result, proof), stdin, seconds)
            if exit_code is None:
                return Reply(output=_shown(stdout, stderr), timed_out=True)
            reply = Reply(output=_shown(stdout, stderr), exit_code=exit_code)
            crash = None if exit_code in NORMAL_EXITS else processes.death(exit_code)
            try:
                written = _content(result)
                reply = reply._replace(output=_shown(stdout, stderr, written))
                claim = _merged(parse_claim(decode(stdout)), parse_claim(decode(written)))
                return reply._replace(claim=claim, proof=_content(proof) if self.uses("{proof}") else None, crash=crash)
            except InputError as error:
                return reply._replace(crash=crash or f"its output cannot be read: {error}")


def _content(path: str) -> bytes:
    return read_bytes(path) if os.path.isfile(path) else b""


def _merged(printed: Claim, written: Claim) -> Claim:
    if printed.status and written.status and printed.status != written.status:
        raise InputError(f"it printed {printed.status}, and its result file says {written.status}")
    return Claim(written.status or printed.status, printed.model if written.model is None else written.model)


def _shown(*streams: bytes) -> str:
    return "".join(stream[-SHOWN_CHARACTERS:].decode(errors="replace") for stream in streams)
