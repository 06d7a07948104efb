"""The day of a season that the document has open."""

from copy import copy
from dataclasses import replace
from datetime import date

from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.season.cutting import cut_day_for_editing
from gateplanner.season.following import with_edited_cut
from gateplanner.season.season import Season


class SeasonDay:
    """The season is always worked out from the day as it was cut and as it is now, so undo needs nothing of its own."""

    def __init__(self, season: Season, day: date) -> None:
        self.day = day
        self.as_opened = season
        self.cut = cut_day_for_editing(season, day)
        self._latest = self.cut.scenario, season

    @property
    def project(self) -> Project:
        return Project((self.cut.scenario,), name=self.as_opened.name, notes=self.as_opened.notes)

    def with_other_days(self, plan: Plan) -> SeasonDay:
        """The same cut, so that its undo steps still hold, with this plan for the rest of the season as opened."""
        own = self.as_opened.plan.rows(self.cut.rows)
        changed = copy(self)
        changed.as_opened = replace(self.as_opened, plan=plan.with_rows(self.cut.rows, own))
        changed._latest = self.cut.scenario, changed.as_opened
        return changed

    def season_with(self, scenario: Scenario) -> Season:
        """It may be called from any thread."""
        known, season = self._latest
        if scenario is not known:
            season = with_edited_cut(self.as_opened, self.cut, scenario)
            self._latest = scenario, season
        return season
