"""Minutes that an aircraft taxis to and from each stand: as typed for the gate, or else along the map's taxiways."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.airport_map import AirportMap
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.sites import sites_or_nearest
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.arrays import Floats, freeze_fields


@dataclass(frozen=True, eq=False)
class Taxiing:
    """A stand whose time is not known has the longest, as has the last entry, which stands for "no gate"."""

    in_min: Floats
    out_min: Floats
    available: bool
    estimated: bool

    def __post_init__(self) -> None:
        freeze_fields(self)


def derived_taxi_min(terminal: Terminal, airport_map: AirportMap | None, settings: Settings) -> Floats:
    """[gate, (in, out)] along the taxiways; NaN where the map does not say."""
    if not airport_map or not airport_map.taxi_metres:
        return np.full((len(terminal.gates), 2), np.nan)
    sites = sites_or_nearest(terminal, airport_map)
    metres = [airport_map.taxi_metres[site.stand] if site else (None, None) for site in sites]
    return np.array(metres, float).reshape(-1, 2) / settings.taxi_speed_m_min


def taxiing_of(terminal: Terminal, airport_map: AirportMap | None, settings: Settings) -> Taxiing:
    typed = np.array([(gate.taxi_in_min, gate.taxi_out_min) for gate in terminal.gates], float).reshape(-1, 2)
    minutes = np.where(np.isnan(typed), derived_taxi_min(terminal, airport_map, settings), typed)
    available = bool(np.isfinite(minutes).any())
    minutes = np.where(np.isnan(minutes), minutes[:, ::-1], minutes)
    longest = np.nan_to_num(minutes[terminal.in_use]).max(0, initial=0)
    minutes = np.vstack([np.where(np.isnan(minutes), longest, minutes), longest])
    return Taxiing(minutes[:, 0], minutes[:, 1], available, available and bool(np.isnan(typed[terminal.in_use]).any()))
