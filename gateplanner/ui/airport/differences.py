"""How one version of an airport differs from another, in words."""

from collections.abc import Iterator, Set
from dataclasses import fields, replace
from typing import NamedTuple

from gateplanner.model.airport.airport import Airport
from gateplanner.model.words import counted, joined

_PARTS = {
    "standing_closures": "standing closures",
    "preferences": "preferences",
    "sectors": "sectors",
    "aircraft_types": "aircraft types",
    "usual_sizes": "usual sizes",
    "settings": "settings",
    "checks": "border checks",
    "map": "map",
    "habits": "usual links",
    "clock": "time zone",
    "code": "code",
    "name": "name",
}


class AirportDifference(NamedTuple):
    kind: str
    """`rule`, `stand`, or empty for another part of the airport."""
    name: str
    change: str
    detail: str = ""


def differences(old: Airport, new: Airport) -> list[AirportDifference]:
    found = [*_rule_differences(old, new), *_stand_differences(old, new)]
    if replace(old.terminal, gates=()) != replace(new.terminal, gates=()):
        found.append(AirportDifference("", "walking distances", "changed"))
    for field, name in _PARTS.items():
        if getattr(old, field) != getattr(new, field):
            found.append(AirportDifference("", name, "changed"))
    return found


def differences_text(found: list[AirportDifference]) -> str:
    """`2 rules added, 1 stand changed and changes to the map and settings`."""
    parts = []
    for kind in ("rule", "stand"):
        for change in ("added", "changed", "removed"):
            if count := sum((entry.kind, entry.change) == (kind, change) for entry in found):
                parts.append(f"{counted(count, kind)} {change}")
    if others := [entry.name for entry in found if not entry.kind]:
        parts.append(f"changes to the {joined(others)}")
    return joined(parts)


def _rule_differences(old: Airport, new: Airport) -> Iterator[AirportDifference]:
    """Only rules that differ are put into words, which is slow; and other stands may reword one that is kept."""
    kept = set(old.named_rules) & set(new.named_rules)
    before = _rules_in_words(old, kept)
    after = _rules_in_words(new, kept)
    for name in before | after:
        if name not in after:
            yield AirportDifference("rule", name, "removed", before[name])
        elif name not in before:
            yield AirportDifference("rule", name, "added", after[name])
        elif before[name] != after[name]:
            yield AirportDifference("rule", name, "changed", f"{after[name]} Here: {before[name]}")


def _rules_in_words(airport: Airport, left_out: Set[object]) -> dict[str, str]:
    texts = {}
    for rule in airport.named_rules:
        if rule not in left_out:
            cost = "" if rule.is_hard else f" Cost {rule.cost:,g}."
            switch = "" if rule.enabled else " Switched off."
            texts[rule.name] = rule.sentence(airport.terminal) + cost + switch
    return texts


def _stand_differences(old: Airport, new: Airport) -> Iterator[AirportDifference]:
    before = {gate.name: gate for gate in old.terminal.gates}
    after = {gate.name: gate for gate in new.terminal.gates}
    for name in before | after:
        if name not in before or name not in after:
            yield AirportDifference("stand", name, "added" if name in after else "removed")
        elif before[name] != after[name]:
            names = (field.name for field in fields(after[name]))
            changed = [field for field in names if getattr(before[name], field) != getattr(after[name], field)]
            yield AirportDifference("stand", name, "changed", ", ".join(changed).replace("_", " "))
