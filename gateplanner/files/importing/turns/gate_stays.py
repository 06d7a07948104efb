"""From paired and single flights to turns: how long each holds its gate, and where it is towed."""

from bisect import bisect_left, bisect_right, insort
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gateplanner.files.importing.movements.records import Flight, PlacedTurn, Placement
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.turns.flight_turns import turn_of
from gateplanner.files.importing.turns.odd_pairs import doubts_about_pairs
from gateplanner.files.importing.turns.pairing import ONWARD, Pair, pair_flights
from gateplanner.files.importing.turns.stand_limits import StandLimits
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.case import Case
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.schedule.turn import INFERRED, REGISTRATION
from gateplanner.model.stays import may_split, tow_times
from gateplanner.model.traffic import occupancy
from gateplanner.model.words import counted

_SHORTEST_STAY_MIN = 15
_TOW_MARGIN_MIN = 60
"""A gate that is used for parking must also be free this long beyond the stay."""
_NIGHT_ARRIVAL_HOURS = (20, 21, 22, 23, 0, 1, 2, 3)
_FIRST_WAVE_HOURS = range(3, 9)
_TOWED_AWAY = "the aircraft was towed between its arrival and its departure, to a stand that is not on record."
_TOWED_ACROSS = "the aircraft arrived at one gate and left from another too soon for the tow rule."
_TWO_TURNS = " It is shown as two turns."


def turns_from_flights(
    flights: Sequence[Flight], context: Case, window: range | None, report: ImportReport
) -> list[PlacedTurn]:
    """In order of time. `context` has no turns; it supplies the airport."""
    if window:
        flights = [flight for flight in flights if window.start - DAY_MIN <= flight.time < window.stop + DAY_MIN]
    limits = StandLimits(flights, context)
    pairs = pair_flights(flights, context.airport, limits.may_link)
    stays = _GateStays(flights, context)
    wanted = {flight for flight in flights if not window or flight.time in window}
    if window:  # a short turn across midnight stays whole; a night stop is cut there
        if context.airport.named_rules:  # where days are planned one after the other
            wanted |= stays.boarding_by(window.stop, flights, pairs)
        short = context.settings.tows.min_stay_min
        inside = [(pair, (pair.arrival in wanted) + (pair.departure in wanted)) for pair in pairs]
        pairs = [pair for pair, ends in inside if ends == 2 or (ends and pair.minutes <= short)]
    paired = {flight for pair in pairs for flight in (pair.arrival, pair.departure)}
    singles = [flight for flight in flights if flight in wanted and flight not in paired]
    stays.follow_habits(pairs, singles, limits)
    placed_turns = [placed for pair in pairs if (placed := stays.paired_turn(pair))]
    separated = [flight for pair in stays.separated for flight in (pair.arrival, pair.departure)]
    placed_turns += [stays.single_turn(flight) for flight in (*singles, *separated)]
    placed_turns.sort(key=lambda placed: occupancy(placed.turn, context.clock))
    report.doubts += doubts_about_pairs(pairs, context.airport.fleet)
    if placed_turns:
        _summarise(placed_turns, report)
    return placed_turns


def _summarise(placed_turns: Sequence[PlacedTurn], report: ImportReport) -> None:
    turns = [placed.turn for placed in placed_turns]
    both = Counter(turn.pairing for turn in turns if turn.arrival is not None and turn.departure is not None)
    towed = sum(turn.stay_min is not None for turn in turns)
    parts = {
        "paired by the file's own turn names": both[""],
        "paired by registration": both[REGISTRATION],
        "paired by onward flight": both[ONWARD],
        "paired by inference (marked, so that you can check them)": both[INFERRED],
        "overnight, with only an arrival or a departure": len(turns) - both.total() - towed,
        "with only one movement, taken to be towed from or to a stand outside the plan": towed,
    }
    made = f"{counted(len(turns) + both.total(), 'movement')} became {counted(len(turns), 'turn')}: "
    text = made + "; ".join(f"{count:,} {what}" for what, count in parts.items() if count) + "."
    if both[INFERRED] or towed:
        report.warn(text)
    else:
        report.inform(text)


class _GateStays:
    """Makes turns that agree with the recorded comings and goings at each gate."""

    def __init__(self, flights: Sequence[Flight], context: Case) -> None:
        self.context = context
        self.separated: list[Pair] = []
        self._longest: dict[Flight, int] = {}
        self._towed: set[Flight] = set()
        self._exclusive: dict[str, set[str]] = defaultdict(set)
        for rule in context.airport.exclusions:
            if rule.enabled and rule.is_hard and not rule.above:
                self._exclusive[name_key(rule.gate)].add(name_key(rule.other))
                self._exclusive[name_key(rule.other)].add(name_key(rule.gate))
        self._events: dict[str, list[tuple[int, bool]]] = defaultdict(list)
        """Gate -> (time, whether an aircraft comes rather than goes)."""
        for flight in sorted(flights, key=lambda flight: (flight.time, flight.arrives)):
            if flight.gate:
                self._record(flight.gate, (flight.time, flight.arrives))

    def _record(self, gate: str, event: tuple[int, bool]) -> None:
        """Also at the gates that are never used together with it, such as the other doors of a swing gate."""
        key = name_key(gate)
        for affected in (key, *self._exclusive.get(key, ())):
            insort(self._events[affected], event)

    def boarding_by(self, midnight: int, flights: Sequence[Flight], pairs: Sequence[Pair]) -> set[Flight]:
        """Departures after midnight that need their gate before it."""
        gate_min = self.context.settings.tows.gate_min
        yet_to_arrive = {pair.departure for pair in pairs if pair.arrival.time >= midnight}
        later = (one for one in flights if one.time >= midnight and not one.arrives and one not in yet_to_arrive)
        return {one for one in later if one.time - gate_min(self._size(one.movement), arrives=False) < midnight}

    def follow_habits(self, pairs: Sequence[Pair], singles: Sequence[Flight], limits: StandLimits) -> None:
        """Where a gate is not on record, tow what the airport usually tows, and what no one gate may take."""
        gateless = [(arrival, departure) for arrival, departure, _ in pairs if not arrival.gate and not departure.gate]
        night_singles = [flight for flight in singles if not flight.gate and self._is_at_night(flight)]
        self._towed = limits.parked_elsewhere(gateless, night_singles)
        for arrival, departure, _ in pairs:
            if not (arrival.gate and departure.gate) and not limits.may_link([arrival], [departure])[0, 0]:
                self._towed |= {arrival, departure}

    def _is_at_night(self, flight: Flight) -> bool:
        hour = self.context.clock.local(flight.time).hour
        return hour in (_NIGHT_ARRIVAL_HOURS if flight.arrives else _FIRST_WAVE_HOURS)

    def _separate(self, pair: Pair) -> None:
        for flight in (pair.arrival, pair.departure):
            self._longest[flight] = max(pair.minutes // 2, 1)
        self.separated.append(pair)

    def _is_unused(self, gate: str, start: int, end: int) -> bool:
        events = self._events.get(name_key(gate), [])
        return bisect_right(events, (start, True)) >= bisect_left(events, (end, False))

    def paired_turn(self, pair: Pair) -> PlacedTurn | None:
        """None where the record shows that the aircraft left its gate for somewhere unknown."""
        arrival, departure, _ = pair
        if arrival in self._towed:
            self._separate(pair)
            return None
        turn = turn_of(arrival, departure, pair.how)
        first = arrival.gate or departure.gate
        last = departure.gate or arrival.gate
        pinned = arrival.pinned or departure.pinned
        source_rows = (arrival.source_row, departure.source_row)
        if name_key(first) == name_key(last):
            long = pair.minutes > self.context.settings.tows.min_stay_min
            if not long or self._is_unused(first, arrival.time, departure.time):
                published = (arrival.gate, arrival.gate, departure.gate)  # a flight that borrows its gate has none
                return PlacedTurn(turn, Placement((first,) * 3, False, pinned, published), source_rows)
        alone = self.context.with_schedule(turns=(turn,))
        if may_split(alone)[0]:
            off, on = (int(times[0]) for times in tow_times(alone))
            for parking, event in ((first, (on, False)), (last, (off, True))):
                before = 0 if parking == first else _TOW_MARGIN_MIN
                after = _TOW_MARGIN_MIN - before
                if self._is_unused(parking, arrival.time - before, departure.time + after):
                    self._record(parking, event)
                    return PlacedTurn(turn, Placement((first, parking, last), True, pinned), source_rows)
        reason = _TOWED_AWAY if may_split(alone)[0] else _TOWED_ACROSS
        for ledger, row in source_rows:
            ledger.flag(row, reason + _TWO_TURNS)
        self._separate(pair)
        return None

    def single_turn(self, flight: Flight) -> PlacedTurn:
        turn = turn_of(flight, None) if flight.arrives else turn_of(None, flight)
        clock = self.context.clock
        buffer_min = self.context.settings.buffer_min
        start, end = occupancy(turn, clock)
        if flight.arrives:
            end += buffer_min
        else:
            start -= buffer_min
        is_towed = flight in self._longest or flight in self._towed
        if is_towed or not self._is_at_night(flight) or not self._is_unused(flight.gate, start, end):
            rule_min = self.context.settings.tows.gate_min(self._size(flight.movement), arrives=flight.arrives)
            minutes = self._stay_min(flight, rule_min)
            side = "arrival" if flight.arrives else "departure"
            turn = replace(turn, stay_min=minutes).marked_shortened(side, minutes < rule_min)
        elif flight.gate:
            self._record(flight.gate, (end - buffer_min, False) if flight.arrives else (start + buffer_min, True))
        return PlacedTurn(turn, Placement((flight.gate,) * 3, False, flight.pinned), (flight.source_row,))

    def _size(self, movement: Movement) -> int:
        airport = self.context.airport
        if kind := airport.fleet.find(movement.aircraft):
            return SIZES.index(kind.size)
        return airport.size_lookup.of_flight(movement.airline, movement.other_airport, movement.flight)

    def _stay_min(self, flight: Flight, minutes: int) -> int:
        """These minutes, or fewer where the record shows another aircraft at the gate by then."""
        settings = self.context.settings
        events = self._events.get(name_key(flight.gate), [])
        if flight.arrives:
            at = bisect_right(events, (flight.time, True))
        else:
            at = bisect_left(events, (flight.time, False)) - 1
        if 0 <= at < len(events):
            time, comes = events[at]
            room = abs(time - flight.time) - settings.buffer_min
            shared = comes != flight.arrives  # the other aircraft needs its part of the time between
            minutes = min(minutes, max(room // 2 if shared else room, _SHORTEST_STAY_MIN))
        return min(minutes, self._longest.get(flight, minutes))
