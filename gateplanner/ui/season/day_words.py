"""One day of the season in words, for tooltips and screen readers."""

from datetime import date

from gateplanner.model.words import counted, day_text
from gateplanner.season.review import Review

DESIGN_SIGN = "◆"
PEAK_SIGN = "▲"


def day_lines(review: Review, day: date) -> list[str]:
    season = review.season
    number = season.timetable.number_of(day)
    figures = review.days[number]
    lines = [" · ".join([day_text(day), *review.marks(day)]), counted(figures.turns, "turn")]
    if figures.peak_time is not None:
        lines.append(f"{figures.peak:,} on the ground at {season.airport.clock.hhmm(figures.peak_time)}")
    if not review.has_plan(figures):
        return [*lines, "Not planned yet"]
    lines.append(f"{figures.ungated:,} ungated, {counted(figures.violations, 'rule')} broken")
    if figures.contact_share is not None:
        lines.append(f"{figures.contact_share:.1%} of passengers at contact gates")
    lines.append(f"{figures.conflict_min:,.0f} min of expected conflict")
    if (share := review.steadiness[number].share) is not None:
        lines.append(f"{share:.0%} of repeated flights at last week's gate")
    if day not in season.planned:
        lines.append("Not optimised yet")
    return lines
