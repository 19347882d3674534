"""Opening files: bytes in, within a size limit and decompressed; bytes out, whole or not at all."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import BinaryIO, TypeAlias

from purepl.logic.errors import InputError

PathLike: TypeAlias = str | os.PathLike[str]

MAX_BYTES = 256 * 2**20

_ARCHIVES = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\x00": "lzma"}
_UNSUPPORTED = {b"PK\x03\x04": "zip", b"\x28\xb5\x2f\xfd": "zstd", b"7z\xbc\xaf": "7z", b"%PDF-": "PDF"}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def label(path: PathLike) -> str:
    """How messages name a file."""
    return "standard input" if path == "-" else os.fspath(path)


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Put the name of the source before any refusal, the operating system's included."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = "this is a folder, not a file" if os.path.isdir(source) else error.strerror or error
        raise InputError(f"{source}: {cause}") from None
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def read_bytes(path: PathLike, max_bytes: int = MAX_BYTES) -> bytes:
    """The decompressed content of a file, or of standard input for `-`."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise InputError(f"expected the path of a file, not {path!r:.60}")
    with naming(label(path)):
        if path == "-":
            return decompress(_take(sys.stdin.buffer, max_bytes), max_bytes)
        with open(path, "rb") as file:
            return decompress(_take(file, max_bytes), max_bytes)


def decompress(data: bytes, max_bytes: int = MAX_BYTES) -> bytes:
    """What a gzip, bzip2 or xz archive holds. Anything else is returned as it is."""
    for magic, kind in _UNSUPPORTED.items():
        if data.startswith(magic):
            raise InputError(f"this is a {kind} file; purepl reads plain, gzip, bzip2 and xz files")
    for magic, module in _ARCHIVES.items():
        if data.startswith(magic):
            import lzma
            import zlib

            try:
                return _take(import_module(module).open(io.BytesIO(data)), max_bytes)
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"the archive is damaged or cut off ({error})") from None
    return data


def _take(stream: BinaryIO, max_bytes: int) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(2**20):
        content.write(chunk)
        if content.tell() > max_bytes:
            raise InputError(f"larger than the limit of {max_bytes:,} bytes; --max-bytes raises it")
    return content.getvalue()


def decode(data: bytes) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16 or UTF-32. Other bytes survive, for comments."""
    marked = (name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark))
    if encoding := next(marked, None) or _unmarked_utf16(data):
        return normalise(data.decode(encoding, "replace"))
    return normalise(data.decode("utf-8", "surrogateescape"))


def _unmarked_utf16(data: bytes) -> str | None:
    if re.match(rb"(?:[\t-~]\x00){4}", data):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(?:\x00[\t-~]){4}", data) else None


def normalise(text: str) -> str:
    """Plain line ends, and no byte-order mark or DOS end-of-file mark."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")


def lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers. Unlike `splitlines`, only `\\n` ends one."""
    number, position = 1, 0
    for line in re.finditer(r"\S[^\n]*", text):
        number += text.count("\n", position, line.start())
        position = line.end()
        yield number, line[0]


def check_writable(path: PathLike) -> None:
    """Refuse now a path that `write_bytes` would refuse after the work is done."""
    folder = os.path.dirname(os.path.realpath(path))
    if os.path.isdir(path):
        raise InputError(f"{label(path)}: this is a folder, not a file")
    if not os.path.exists(path) and not os.path.isdir(folder):
        raise InputError(f"{label(path)}: its folder does not exist")
    if not os.access(path if os.path.exists(path) else folder, os.W_OK):
        raise InputError(f"{label(path)}: no permission to write there")


def write_bytes(path: PathLike, data: bytes) -> None:
    """Write a file so that it appears whole or not at all."""
    with naming(label(path)):
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device cannot be replaced
            with open(path, "wb") as stream:
                stream.write(data)
            return
        target = os.path.realpath(path)
        draft = os.path.join(os.path.dirname(target), f".purepl-{os.urandom(8).hex()}")
        try:
            with open(draft, "xb") as file:
                file.write(data)
            os.replace(draft, target)
        finally:
            with suppress(FileNotFoundError):
                os.remove(draft)
