"""What a search gained and what that costs, in a planner's words."""

from gateplanner.model.scoring.figures import CONFLICT, TRANSIT
from gateplanner.model.scoring.score import Score
from gateplanner.model.words import counted, joined


def describe_trade(before: Score, after: Score) -> str:
    """One sentence, in the figures of the score strip. Empty if they show no difference."""
    if after.ungated != before.ungated or before.overlapping:
        gain = _describe_mending(before, after)
    else:
        gain = joined([*_other_gains(before, after), *filter(None, [_describe_minutes(before, after)])])
    if after.changes > before.changes:
        instead = f" instead of {before.changes:,}" if before.changes else ""
        gain = gain or "there is no gain in walking or waiting"
        return f"At the price of {counted(after.changes, 'gate change')}{instead}, {gain}."
    return gain and f"{gain[0].upper()}{gain[1:]}."


def _other_gains(before: Score, after: Score) -> list[str]:
    """A search takes these even for some more walking or waiting, which would otherwise look like a plain loss."""
    gains = []
    if after.violations < before.violations:
        gains.append(f"{counted(before.violations - after.violations, 'broken rule is', 'broken rules are')} mended")
    if after.remote < before.remote:
        gains.append(f"{counted(before.remote - after.remote, 'fewer turn needs', 'fewer turns need')} a bus")
    if round(after.preference_cost) < round(before.preference_cost):
        gains.append("preferences are better met")
    return gains


def _describe_minutes(before: Score, after: Score) -> str:
    conflict = CONFLICT.change(before, after) or 0
    transit = TRANSIT.change(before, after) or 0
    waiting = "no more waiting for gates"
    if conflict:
        waiting = f"{abs(conflict):,.1f} min {'more' if conflict > 0 else 'less'} waiting for gates in all"
    if transit:
        walking = f"the average passenger walks {abs(transit):.2f} min {'more' if transit > 0 else 'less'}"
        return f"{walking}, {'for' if conflict * transit < 0 else 'with'} {waiting}"
    if conflict > 0 and after.conflict_pax_min < before.conflict_pax_min:
        spared = before.conflict_pax_min - after.conflict_pax_min
        return f"emptier aircraft take the tight gaps, so passengers wait {spared:,.0f} min less in all"
    return f"there is {waiting}" if conflict else ""


def _describe_mending(before: Score, after: Score) -> str:
    """The figures before held a charge for turns without a place, so their fall is not all waiting or walking."""
    gains = []
    if after.violations < before.violations:
        gains.append(f"mends {counted(before.violations - after.violations, 'broken rule')}")
    if after.ungated < before.ungated:
        gains.append(f"gates {counted(before.ungated - after.ungated, 'more turn')}")
    elif after.ungated > before.ungated:
        gains.append(f"leaves {counted(after.ungated - before.ungated, 'more turn')} without a gate")
    figures = f"{CONFLICT.text(after)} of waiting for gates in all"
    if after.shown_transit_min is not None:
        figures = f"{TRANSIT.text(after)} of walking a passenger and {figures}"
    return f"the plan {joined(gains)}, with {figures}" if gains else f"the plan has {figures}"
