"""Delay models as JSON, in a file of their own or inside a project, and the library of saved ones."""

import json
import re
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path
from typing import Any

import numpy as np

from gateplanner.files.atomic import write_atomic
from gateplanner.files.limits import MAX_DELAY_MODEL_MB, MB
from gateplanner.folders import state_folder
from gateplanner.model.airport.conflict_curve import exact_conflict_min
from gateplanner.model.airport.delay_model import (
    CURVE_SEPARATIONS_MIN,
    PUBLISHED,
    DelayModel,
    LogNormal,
    PastDays,
    TurnModel,
    fit_exponential,
)
from gateplanner.model.errors import InputError

FORMAT = "gateplanner-delay-model"
VERSION = 1
_LIBRARY = "delay-models"
_REMEDY = "Correct it, or make the model again with 'gateplanner fit'."


def delay_model_to_json(model: DelayModel) -> dict[str, Any]:
    data = {"format": FORMAT, "version": VERSION, **parameters_of(model)}
    data["turn"]["residuals"] = list(model.turn.residuals)
    if model.past:
        data["past"] = {
            name: dict(zip(columns, getattr(model.past, name).T.tolist(), strict=True))
            for name, columns in PastDays.columns().items()
        }
    return data


def parameters_of(model: DelayModel) -> dict[str, Any]:
    """The model without its residuals and past days."""
    return {
        "name": model.name,
        "source": model.source,
        "method": model.method,
        "arrival": dict(vars(model.arrival)),
        "departure": dict(vars(model.departure)),
        "turn": {key: value for key, value in vars(model.turn).items() if key != "residuals"},
        "curve": {"a": model.a, "b": model.b},
    }


def delay_model_from_json(data: Any, name: str = "Unnamed") -> DelayModel:
    """Only `arrival`, `departure` and `turn` are needed; without `curve`, it is fitted to the first two."""
    if not isinstance(data, dict) or data.get("format", FORMAT) != FORMAT:
        raise InputError("This is not a delay model. Give a file that 'gateplanner fit' wrote.")
    version = _number(data, "version", "", VERSION)
    if version > VERSION:
        raise InputError(
            f"This delay model is in format version {version:g}, and this Gate Planner reads up to version {VERSION}. "
            "Update Gate Planner."
        )
    arrival = _log_normal(data, "arrival")
    departure = _log_normal(data, "departure")
    turn = _section(data, "turn")
    if "curve" in data:
        a, b = (_number(_section(data, "curve"), key, "curve.") for key in "ab")
    else:
        a, b = fit_exponential(exact_conflict_min(arrival, departure, CURVE_SEPARATIONS_MIN))
    return DelayModel(
        name=str(data.get("name") or name),
        arrival=arrival,
        departure=departure,
        turn=TurnModel(
            min_turn=_number(turn, "min_turn", "turn."),
            fixed=_number(turn, "fixed", "turn."),
            slope=_number(turn, "slope", "turn."),
            count=int(_number(turn, "count", "turn.", 0)),
            residuals=tuple(_numbers(turn.get("residuals", []), "turn.residuals").tolist()),
        ),
        a=a,
        b=b,
        method=str(data.get("method", "lognormal")),  # type: ignore[arg-type]  # DelayModel checks it
        past=None if data.get("past") is None else _past(_section(data, "past")),
        source=str(data.get("source") or ""),
    )


def read_delay_model(path: str | Path) -> DelayModel:
    path = Path(path)
    try:
        if path.stat().st_size > MAX_DELAY_MODEL_MB * MB:
            raise InputError(f"The file is over {MAX_DELAY_MODEL_MB} MB. Give a file that 'gateplanner fit' wrote.")
        return delay_model_from_json(json.loads(path.read_bytes()), path.stem)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read ({error.strerror}). Check its name and folder.") from None
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}, column {error.colno} is not valid JSON. {_REMEDY}") from None
    except ValueError, RecursionError:
        raise InputError(f"{path} is not a delay model. Give a file that 'gateplanner fit' wrote.") from None


def write_delay_model(model: DelayModel, path: str | Path) -> None:
    """One key a line, so that the parameters can be read and edited above the long lists."""
    lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in delay_model_to_json(model).items())
    write_atomic(path, ("{\n" + ",\n".join(lines) + "\n}\n").encode())


def saved_models() -> tuple[list[DelayModel], list[str]]:
    """The library by name, and what is wrong with any of its files that cannot be read."""
    models = []
    problems = []
    for path in sorted(state_folder(_LIBRARY).glob("*.json")):
        try:
            models.append(read_delay_model(path))
        except InputError as error:
            problems.append(str(error))
    return sorted(models, key=lambda model: model.name.casefold()), problems


def save_to_library(model: DelayModel) -> None:
    """Replaces a saved model of the same name."""
    if not model.name.strip() or model.name == PUBLISHED.name:
        raise InputError("Give the model a name of its own; the published one stays as it is.")
    path = _library_path(model.name)
    with suppress(OSError):  # writing then says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)
    write_delay_model(model, path)


def remove_from_library(name: str) -> None:
    for path in state_folder(_LIBRARY).glob("*.json"):
        try:
            if read_delay_model(path).name == name:
                path.unlink()
        except InputError:
            continue
        except OSError as error:
            raise InputError(f"{path} could not be deleted ({error.strerror}). Delete it by hand.") from None


def _library_path(name: str) -> Path:
    """Any name is allowed, so the file's is a safe likeness of it and a hash."""
    likeness = re.sub(r"[^A-Za-z0-9]+", "-", name)[:40].strip("-") or "model"
    return state_folder(_LIBRARY, f"{likeness}-{blake2b(ascii(name).encode(), digest_size=4).hexdigest()}.json")


def _section(data: dict[str, Any], key: str, within: str = "") -> dict[str, Any]:
    if not isinstance(section := data.get(key), dict):
        raise InputError(f"The delay model has no section '{within}{key}'. {_REMEDY}")
    return section


def _number(data: dict[str, Any], key: str, within: str, default: float | None = None) -> float:
    value = data.get(key, default)
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e15:
        found = "missing" if value is None else f"{value!r:.40}, not a number"
        raise InputError(f"In the delay model, '{within}{key}' is {found}. {_REMEDY}")
    return float(value)


def _numbers(values: Any, name: str) -> np.ndarray:
    if isinstance(values, list) and all(type(value) in (int, float) and abs(value) < 1e15 for value in values):
        return np.array(values, float)
    raise InputError(f"In the delay model, '{name}' is not a list of numbers. {_REMEDY}")


def _log_normal(data: dict[str, Any], key: str) -> LogNormal:
    section = _section(data, key)
    mu, sigma, shift = (_number(section, name, f"{key}.") for name in ("mu", "sigma", "shift"))
    count = int(_number(section, "count", f"{key}.", 0))
    try:
        return LogNormal(mu, sigma, shift, count)
    except InputError as error:
        raise InputError(f"In the delay model, {key}.{error}") from None


def _past(data: dict[str, Any]) -> PastDays:
    tables = {}
    for name, columns in PastDays.columns().items():
        section = _section(data, name, "past.")
        values = [_numbers(section.get(column), f"past.{name}.{column}") for column in columns]
        if len({len(column) for column in values}) > 1:
            raise InputError(f"In the delay model, the lists of 'past.{name}' differ in length. {_REMEDY}")
        tables[name] = np.column_stack(values)
    return PastDays(**tables)
