"""The flags of `gateplanner capacity` that describe what-ifs and a requested flight."""

import argparse
import re
from datetime import date

from gateplanner.capacity.request import EVERY_DAY, FlightRequest, read_weekdays
from gateplanner.capacity.what_if import AddStands, ClosePlaces, GrowTraffic, Variation, WhatIf
from gateplanner.model.errors import InputError

_REQUEST_FLAGS = ("airline", "aircraft", "route", "weekdays", "period", "flights", "sector", "terminal", "extra_nights")
_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"


def add_what_if_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("what-ifs (each is repeatable, and is a scenario of its own)").add_argument
    add("--close", action="append", default=[], metavar="PLACES[:FIRST..LAST]", help="close gates or piers: B,C1")
    add("--add-stands", action="append", default=[], metavar="GATE[:N]", help="add N stands like this gate")
    add("--grow", action="append", default=[], type=percent, metavar="PERCENT", help="add copies of random turns")
    add("--seed", type=int, default=0, metavar="N", help="which turns --grow copies (default: 0)")
    add("--together", action="store_true", help="make one scenario of all the what-ifs")


def percent(text: str) -> float:
    return float(text.removesuffix("%"))


def add_request_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("a new flight or series").add_argument
    add("--request", metavar="HH:MM-HH:MM", help="ask whether a flight with this arrival and departure fits")
    add("--airline", default="", metavar="CODE", help="its airline")
    add("--aircraft", default="", metavar="TYPE", help="its aircraft type, or a size letter")
    add("--route", default="", metavar="FROM[-TO]", help="where it comes from, and goes to if that is elsewhere")
    add("--weekdays", default="", metavar="DAYS", help="as Mon,Wed,Fri or 135 (default: daily)")
    add("--period", default="", metavar="FIRST..LAST", help="its dates, or one date (default: the whole schedule)")
    add("--flights", default="", metavar="IN/OUT", help="its flight numbers")
    add("--sector", default="", metavar="LABEL", help="such as D or I, where the route does not say")
    add("--terminal", default="", metavar="NAME", help="the terminal or pier that it must use")
    add("--extra-nights", type=int, default=0, metavar="N", help="for a stay of more than 24 hours")


def what_ifs_from(args: argparse.Namespace) -> list[WhatIf]:
    variations: list[Variation] = [
        *map(_added_stands, args.add_stands),
        *map(_closure, args.close),
        *(GrowTraffic(growth, args.seed) for growth in args.grow),
    ]
    if args.together and variations:
        return [WhatIf(tuple(variations))]
    return [WhatIf((variation,)) for variation in variations]


def _closure(text: str) -> ClosePlaces:
    places, _, period = text.partition(":")
    return ClosePlaces(tuple(filter(None, map(str.strip, places.split(",")))), *_period(period, "--close"))


def _added_stands(text: str) -> AddStands:
    like, colon, count = text.rpartition(":")
    if not colon:
        return AddStands(text)
    if not re.fullmatch("[0-9]{1,9}", count):
        raise InputError(f"--add-stands {text} does not say how many. Write it like --add-stands A1:2.")
    return AddStands(like, int(count))


def _period(text: str, flag: str) -> tuple[date | None, date | None]:
    """Either end may be left out, and a single day is both."""
    match = re.fullmatch(rf"({_DAY})?(\.\.({_DAY})?)?", text.strip())
    try:
        if match:
            first, last = (date.fromisoformat(day) if day else None for day in (match[1], match[3]))
            return first, last if match[2] else first
    except ValueError:
        pass
    raise InputError(f"The days '{text}' of {flag} cannot be read. Write them like 2026-06-01..2026-07-12.")


def request_from(args: argparse.Namespace) -> FlightRequest | None:
    if args.request is None:
        if given := next((name for name in _REQUEST_FLAGS if getattr(args, name)), None):
            flag = f"--{given.replace('_', '-')}"
            raise InputError(f"{flag} describes a new flight. Give its times too, like --request 07:30-08:40.")
        return None
    times = re.split("[-–]", args.request)
    if len(times) != 2:
        raise InputError(f"--request {args.request} is not an arrival and a departure. Write it like 07:30-08:40.")
    origin, _, destination = args.route.partition("-")
    arrival_flight, _, departure_flight = args.flights.partition("/")
    first_day, last_day = _period(args.period, "--period")
    return FlightRequest(
        airline=args.airline,
        aircraft=args.aircraft,
        arrival=times[0].strip(),
        departure=times[1].strip(),
        origin=origin,
        destination=destination,
        weekdays=read_weekdays(args.weekdays) if args.weekdays else EVERY_DAY,
        first_day=first_day,
        last_day=last_day,
        arrival_flight=arrival_flight.strip(),
        departure_flight=departure_flight.strip(),
        sector=args.sector,
        terminal=args.terminal,
        extra_nights=args.extra_nights,
    )
