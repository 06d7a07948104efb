"""`settings.json` of a case folder: the time zone, and any of the settings."""

import json

from gateplanner.files.project.codec import from_json, to_json
from gateplanner.model.airport.settings import Settings
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.clock import Clock


def settings_bytes(case: Case) -> bytes | None:
    """Only what differs from the defaults; None if nothing does."""
    usual = to_json(Settings(), defaults=True)
    data = {name: value for name, value in to_json(case.settings, defaults=True).items() if value != usual[name]}
    data = {"time_zone": case.clock.zone, **data} if case.clock.zone else data
    return json.dumps(data, indent=2).encode() + b"\n" if data else None


def settings_from_text(name: str, text: str) -> tuple[Settings, str]:
    """The settings and the zone."""
    try:
        data = json.loads(text)
        zone = from_json(str, data.pop("time_zone", ""), "time_zone") if isinstance(data, dict) else ""
        return from_json(Settings, data, "settings"), Clock(zone).zone
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{name}, {place} is not valid JSON ({error.msg}). Correct it.") from None
    except (ValueError, RecursionError):
        raise InputError(f"{name} is not a settings file. Correct or delete it.") from None
