"""This module loads the C library, calls it, and owns its handles. Every call releases the GIL."""

import ctypes
import math
import os
import threading
import weakref
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn, TypeVar

import numpy as np

from ._signatures import SIGNATURES

TYPES = {"i": ctypes.c_int64, "r": ctypes.c_double, "s": ctypes.c_char_p, "p": ctypes.c_void_p, "-": None}
DENSE_LIMIT = 16000

Option = float | str | bool | None
FilePath = str | os.PathLike[str]


class Error(Exception):
    """A call has failed. `code` names its kind, such as "argument", "format" or "memory"."""

    def __init__(self, message: str, code: str = "argument") -> None:
        super().__init__(message)
        self.code = code


def _load() -> dict[str, Any]:
    library = ctypes.CDLL(os.environ.get("SGCUT_LIBRARY") or str(Path(__file__).with_name("libsgcut-python.so")))
    functions = {name: getattr(library, "sgc_" + name) for name in SIGNATURES}
    for name, (result, *parameters) in ((name, tuple(letters)) for name, letters in SIGNATURES.items()):
        functions[name].restype = TYPES[result]
        functions[name].argtypes = [TYPES[letter] for letter in parameters]
    return functions


FUNCTIONS = _load()
# An exception from a callback waits here while the C call unwinds.
pending = threading.local()


def _convert(argument: Any) -> Any:
    if isinstance(argument, (int, float, Handle)):
        return argument
    if isinstance(argument, np.ndarray):
        return argument.ctypes.data
    if not isinstance(argument, (str, os.PathLike)):
        return argument
    if b"\0" in (encoded := os.fsencode(argument)):
        raise Error("a text holds a null character")
    return encoded


def raw(name: str, *arguments: Any) -> Any:
    """This calls sgc_NAME. Arrays must already have the type and the order that it takes."""
    try:
        return FUNCTIONS[name](*map(_convert, arguments))
    except ctypes.ArgumentError as error:
        raise TypeError(f"sgc_{name}: {error}") from None


def fail(code: int = 1) -> NoReturn:
    raise vars(pending).pop("error", None) or Error(text("last_error"), text("error_name", code))


def call(name: str, *arguments: Any) -> None:
    if code := raw(name, *arguments):
        fail(code)


def call_for_rows(name: str, handle: "Handle", starts: Any, columns: Sequence[Any], lower: Any, upper: Any) -> None:
    """This calls a function that adds a row, for each slice of these contiguous arrays of 8-byte numbers."""
    function, addresses = FUNCTIONS[name], [column.ctypes.data for column in columns]
    for start, end, low, high in zip(starts.tolist(), starts[1:].tolist(), lower.tolist(), upper.tolist()):
        if code := function(handle, end - start, *[address + 8 * start for address in addresses], low, high, None):
            fail(code)


def output(kind: Any, name: str, *arguments: Any) -> Any:
    """This calls a function whose last argument is its result."""
    result = kind()
    call(name, *arguments, ctypes.byref(result))
    return result.value


def count(name: str, *arguments: Any) -> int:
    result: int = raw(name, *arguments)
    return result if result >= 0 else fail()


def known(name: str, *arguments: Any) -> float | None:
    result: float = raw(name, *arguments)
    return None if math.isnan(result) else result


def text(name: str, *arguments: Any) -> str:
    result: bytes | None = raw(name, *arguments)
    return os.fsdecode(result) if result is not None else fail()


def ends(name: str, *arguments: Any) -> tuple[float, float]:
    """This calls a function that writes the two ends of a range."""
    both = np.empty(2)
    call(name, *arguments, both, both[1:])
    return float(both[0]), float(both[1])


class Handle:
    """This owns the C handle sgc_KIND. One that is borrowed keeps its owner alive instead."""

    def __init__(self, kind: str, pointer: int, owner: "Handle | None" = None) -> None:
        self.kind = kind
        self.owner = owner
        self._as_parameter_ = ctypes.c_void_p(pointer)
        if owner is None:
            # At exit, another thread may still be using it.
            weakref.finalize(self, FUNCTIONS[kind + "_free"], pointer).atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {self.kind} cannot be copied or pickled")

    def set_options(self, options: Mapping[str, Option]) -> None:
        """Names have _ where the library has -."""
        for name, value in options.items():
            word = str(value).lower() if value is None or isinstance(value, (bool, np.bool_)) else str(value)
            call(self.kind + "_set_option", self, name.replace("_", "-"), word)

    def notes(self) -> list[str]:
        return [text(self.kind + "_note", self, k) for k in range(count(self.kind + "_note_count", self))]


OwnerType = TypeVar("OwnerType", bound="Owner")


class Owner:
    """An owner is a public class that stands on one handle."""

    _handle: Handle

    @classmethod
    def _of(cls: type[OwnerType], handle: Handle) -> OwnerType:
        owner = cls.__new__(cls)
        owner._handle = handle
        return owner


def create(kind: str, name: str, *arguments: Any) -> Handle:
    return Handle(kind, output(ctypes.c_void_p, name, *arguments))
