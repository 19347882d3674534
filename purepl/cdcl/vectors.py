"""The persistent vectors that CDCL's states are made of. A first reading can take `Vector` for `PVector`.

They are pyrsistent's wherever it has its C extension. Without that, as in its wheel for Python 3.13, reading an
element costs ten times as much. A short vector is then a tuple, which is quick to read and is copied to be changed.
"""

from collections.abc import Iterable
from typing import TypeAlias, TypeVar

from pyrsistent import PVector, pvector

T = TypeVar("T")

FLAT_BELOW = 0 if type(pvector()).__module__ == "pvectorc" else 4000
"""From this length on, copying a tuple costs more than its quick reads save."""


class Flat(tuple[T, ...]):
    """A tuple with the methods of `PVector` that CDCL uses."""

    __slots__ = ()

    def set(self, index: int, item: T) -> "Vector[T]":
        if index == len(self):
            return self.append(item)
        items = list(self)
        items[index] = item
        return Flat(items)

    def append(self, item: T) -> "Vector[T]":
        return vector((*self, item))

    def tolist(self) -> list[T]:
        return list(self)

    def evolver(self) -> "FlatEvolver[T]":
        return FlatEvolver(self)


class FlatEvolver(list[T]):
    __slots__ = ()

    def persistent(self) -> Flat[T]:
        return Flat(self)


Vector: TypeAlias = PVector[T] | Flat[T]


def vector(items: Iterable[T] = ()) -> Vector[T]:
    items = tuple(items)
    return Flat(items) if len(items) < FLAT_BELOW else pvector(items)
