"""`settings.json` of a case folder: the airport's code and time zone, and any of the settings."""

import json
from dataclasses import replace

from gateplanner.files.project.codec import from_json, to_json
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.settings import Settings
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.clock import Clock


def settings_bytes(airport: Airport, usual: Settings) -> bytes | None:
    """Only the settings that differ from the usual ones; None if there is nothing to say."""
    defaults = to_json(usual, defaults=True)
    data = {key: value for key, value in (("airport", airport.code), ("time_zone", airport.clock.zone)) if value}
    data |= {key: value for key, value in to_json(airport.settings, defaults=True).items() if value != defaults[key]}
    return json.dumps(data, indent=2).encode() + b"\n" if data else None


def with_settings_file(airport: Airport, name: str, text: str) -> Airport:
    """The airport with what the file says in place of its own."""
    try:
        data = json.loads(text)
        if not isinstance(data, dict):
            raise InputError("It is not a set of named values. Correct or delete it.")
        code = from_json(str, data.pop("airport", airport.code), "airport")
        clock = Clock(from_json(str, data.pop("time_zone", airport.clock.zone), "time_zone"))
        given = from_json(Settings, data, "settings")
        settings = replace(airport.settings, **{key: getattr(given, key) for key in data})
        return replace(airport, code=code, clock=clock, settings=settings)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{name}, {place} is not valid JSON ({error.msg}). Correct it.") from None
    except ValueError, RecursionError:
        raise InputError(f"{name} is not a settings file. Correct or delete it.") from None
