"""Everything that purepl raises or warns about, and the checks on an option's value."""

from collections.abc import Iterable
from math import inf


class PureplError(Exception):
    """The base of every error that purepl raises."""


class InputError(PureplError, ValueError):
    """A formula, file or option that cannot be used. The message names the cause."""


class UndecidedError(PureplError):
    """An answer was needed, and the search stopped before it had one."""


class CertificateError(PureplError):
    """An engine's own model or proof failed its check. This is a bug in purepl."""


class FormatWarning(UserWarning):
    """A file that breaks its format but has one plain reading."""


def require_choice(name: str, value: object, choices: Iterable[object]) -> None:
    if value not in (allowed := tuple(choices)):
        raise InputError(f"{name} must be one of {', '.join(map(str, allowed))}; not {value!r}")


def require_count(name: str, value: object, least: int = 0) -> None:
    if isinstance(value, bool) or not isinstance(value, int) or value < least:
        raise InputError(f"{name} must be a whole number, {least} or more; not {value!r}")


def require_number(name: str, value: object, most: float = inf) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= most:
        raise InputError(f"{name} must be a number from 0 {'up' if most == inf else f'to {most}'}; not {value!r}")
