"""The model's values as JSON and back, by their field names and types. Reading checks every type."""

import math
from collections.abc import Callable
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints

import numpy as np

from gateplanner.files.project.delay_models import delay_model_from_json, delay_model_to_json
from gateplanner.model.airport.delay_model import DelayModel
from gateplanner.model.airport.terminal import Distances
from gateplanner.model.errors import InputError

_WORDS = {str: "text", int: "a whole number", float: "a number", bool: "true or false"}


def to_json(value: Any, *, defaults: bool = False) -> Any:
    """Fields that have their default are left out, unless `defaults` is set."""
    if value is None or type(value) in _WORDS:
        return value
    if isinstance(value, tuple | list):
        return [to_json(entry, defaults=defaults) for entry in value]
    if isinstance(value, DelayModel):
        return delay_model_to_json(value)
    if isinstance(value, Distances):
        metres = [[None if math.isnan(cell) else cell for cell in row] for row in value.metres.tolist()]
        return {"names": list(value.names), "metres": metres}
    if is_dataclass(value):
        kind: Any = type(value)
        found = ((name, getattr(value, name), default) for name, default in _defaults(kind))
        return {
            name: to_json(entry, defaults=defaults) for name, entry, default in found if defaults or entry != default
        }
    return value.item() if isinstance(value, np.generic) else str(value)


@cache
def _defaults(kind: type) -> tuple[tuple[str, Any], ...]:
    return tuple((field.name, field.default) for field in fields(kind))


def from_json[T](kind: type[T], data: Any, where: str) -> T:
    """`where` names the value in messages."""
    return _reader(kind)(data, where)  # type: ignore[arg-type]


def _wrong(where: str, data: Any, expected: str) -> InputError:
    return InputError(f"'{where}' is {data!r:.40}, which is not {expected}.")


@cache
def _reader(kind: Any) -> Callable[[Any, str], Any]:
    arguments = get_args(kind)
    if kind is DelayModel:
        return lambda data, where: delay_model_from_json(data)
    if kind is Distances:
        return _distances
    if is_dataclass(kind):
        return _record(kind)
    if isinstance(kind, UnionType):
        present = _reader(next(argument for argument in arguments if argument is not NoneType))
        return lambda data, where: None if data is None else present(data, where)
    if get_origin(kind) is tuple:
        return _sequence(arguments)
    kind = str if get_origin(kind) is Literal else kind

    def plain(data: Any, where: str) -> Any:
        if type(data) is kind and (kind is str or abs(data) < 1e15):
            return data
        if kind in (int, float) and type(data) in (int, float) and abs(data) < 1e15 and kind(data) == data:
            return kind(data)
        raise _wrong(where, data, _WORDS[kind])

    return plain


def _sequence(arguments: tuple[Any, ...]) -> Callable[[Any, str], Any]:
    any_length = arguments[-1] is Ellipsis
    readers = [_reader(argument) for argument in arguments if argument is not Ellipsis]

    def read(data: Any, where: str) -> tuple[Any, ...]:
        if not isinstance(data, list) or not (any_length or len(data) == len(readers)):
            raise _wrong(where, data, "a list" if any_length else f"a list of {len(readers)}")
        return tuple(readers[0 if any_length else at](entry, where) for at, entry in enumerate(data))

    return read


def _record(kind: Any) -> Callable[[Any, str], Any]:
    readers = {name: _reader(hint) for name, hint in get_type_hints(kind).items()}
    needed = {field.name for field in fields(kind) if field.default is MISSING and field.default_factory is MISSING}

    def read(data: Any, where: str) -> Any:
        if not isinstance(data, dict):
            raise _wrong(where, data, "a set of named values")
        if unknown := data.keys() - readers.keys():
            raise InputError(f"'{where}' has '{min(unknown)}', which is not one of: {', '.join(readers)}.")
        if missing := needed - data.keys():
            raise InputError(f"'{where}' lacks '{min(missing)}'.")
        return kind(**{name: readers[name](entry, f"{where}.{name}") for name, entry in data.items()})

    return read


def _distances(data: Any, where: str) -> Distances:
    try:
        names = from_json(tuple[str, ...], data["names"], where)
        return Distances(names, np.array(data["metres"], float).reshape(len(names), len(names)))
    except KeyError, TypeError, ValueError, OverflowError:
        raise _wrong(where, data, "a square table of metres with its names") from None
