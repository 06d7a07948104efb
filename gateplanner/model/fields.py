"""Giving the fields of a value the types that they declare, so that whatever a program builds can be saved and opened.

Programs pass numpy numbers, lists for tuples and `15.0` for `15`. Those are converted; anything else is refused.
"""

import math
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from functools import cache, partial
from numbers import Integral, Number, Real
from operator import attrgetter, is_
from types import NoneType, UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints

import numpy as np

from gateplanner.model.errors import InputError

_Converter = Callable[[Any], Any]
"""Returns the very same object if nothing is wrong with it."""
_Rounding = Callable[[float], int]


class _WrongType(Exception):
    def __init__(self, value: object, expected: str) -> None:
        super().__init__(f"{value!r:.60}, which is not {expected}")


def conform(value: Any, round_up: tuple[str, ...] = ()) -> None:
    """For `__post_init__`. A fraction where a whole number belongs is rounded, with a warning.

    `round_up` names the fields that are least gaps. Times are whole minutes, so a gap of at least 7.5 is one of at
    least 8, and that needs no warning.
    """
    kind: Any = type(value)
    _form_of(kind, round_up).apply(value)


class _Form:
    def __init__(self, kind: Any, round_up: tuple[str, ...]) -> None:
        hints = get_type_hints(kind)
        names = [field.name for field in fields(kind)]
        self._converters = {
            name: _converter(hints[name], math.ceil if name in round_up else partial(_rounded, kind, name))
            for name in names
        }
        self._values = attrgetter(*names, "__class__")
        self._tuples = [name for name in names if get_origin(hints[name]) is tuple]
        self._right_types: set[tuple[type, ...]] = set()
        """A schedule has very many turns, and few combinations of types. Each is checked once."""

    def apply(self, value: Any) -> None:
        types = tuple(map(type, self._values(value)))
        if types in self._right_types:
            for name in self._tuples:
                if getattr(value, name):
                    self._convert(value, name)
        elif not any([self._convert(value, name) for name in self._converters]):  # noqa: C419 (each must be tried)
            self._right_types.add(types)

    def _convert(self, value: Any, name: str) -> bool:
        given = getattr(value, name)
        try:
            converted = self._converters[name](given)
        except _WrongType as error:
            label = getattr(value, "id", None) or getattr(value, "name", None) or ""
            owner = f"{type(value).__name__} {label}".strip()
            raise InputError(f"{owner}: {name} has {error}. Correct it.") from None
        object.__setattr__(value, name, converted)
        return converted is not given


_form_of = cache(_Form)


def _rounded(kind: type, name: str, number: float) -> int:
    warnings.warn(f"{kind.__name__}.{name} takes whole numbers, so a fraction was rounded.", stacklevel=1)
    return math.floor(number + 0.5)


def _converter(kind: Any, rounding: _Rounding) -> _Converter:
    if isinstance(kind, UnionType):
        present = _converter(next(option for option in get_args(kind) if option is not NoneType), rounding)
        return partial(_optional, present)
    if get_origin(kind) is tuple:
        return _tuple_converter(get_args(kind), rounding)
    if kind is str or get_origin(kind) is Literal:
        return _text
    if kind is int:
        return partial(_whole_number, rounding)
    return {float: _number, bool: _flag}.get(kind) or partial(_instance, kind)


def _tuple_converter(kinds: tuple[Any, ...], rounding: _Rounding) -> _Converter:
    any_length = kinds[-1] is Ellipsis
    converters = [_converter(kind, rounding) for kind in kinds if kind is not Ellipsis]
    only_kind = {kinds[0]} if any_length else None

    def convert(value: Any) -> tuple[Any, ...]:
        if type(value) is tuple and (tuple(map(type, value)) == kinds or set(map(type, value)) == only_kind):
            return value
        entries = _entries(value, any_length)
        if any_length:
            converted = tuple(map(converters[0], entries))
        elif len(entries) == len(converters):
            converted = tuple(converter(entry) for converter, entry in zip(converters, entries, strict=True))
        else:
            raise _WrongType(value, f"a tuple of {len(converters)}")
        return value if type(value) is tuple and all(map(is_, converted, value, strict=True)) else converted

    return convert


def _entries(value: Any, any_length: bool) -> tuple[Any, ...]:
    if any_length and (value is None or isinstance(value, str)):
        return (value,) if value else ()  # `airlines="XA"` is one airline, not two letters
    if isinstance(value, Mapping):
        return tuple(value.items())
    if isinstance(value, set | frozenset):
        return tuple(sorted(value, key=str))
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return tuple(value)
    raise _WrongType(value, "a tuple or a list")


def _optional(convert: _Converter, value: Any) -> Any:
    """An empty cell of a pandas table is NaN. For a float it stays, and its range check refuses it."""
    if value is None or (convert is not _number and _is_nan(value)):
        return None
    return convert(value)


def _is_nan(value: Any) -> bool:
    return isinstance(value, float | np.floating) and math.isnan(value)


def _text(value: Any) -> str:
    if type(value) is str:
        return value
    if value is None or _is_nan(value):
        return ""
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, Real):
        return str(value)
    raise _WrongType(value, "text")


def _number(value: Any) -> float:
    if type(value) in (int, float):
        return value  # type: ignore[no-any-return]
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Number) and not isinstance(value, complex):
        return float(value)  # type: ignore[arg-type]
    raise _WrongType(value, "a number")


def _whole_number(rounding: _Rounding, value: Any) -> int:
    number = _number(value)
    if isinstance(number, int):
        return number
    if not math.isfinite(number):
        raise _WrongType(value, "a whole number")
    return int(number) if number.is_integer() else rounding(number)


def _flag(value: Any) -> bool:
    if value is None or (isinstance(value, Real | np.bool_) and value in (0, 1)):
        return bool(value)
    raise _WrongType(value, "True or False")


def _instance(kind: type, value: Any) -> Any:
    if not isinstance(value, kind):
        raise _WrongType(value, f"a {kind.__name__}")
    return value
