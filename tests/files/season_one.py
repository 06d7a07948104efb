"""What `version-1.season` in `tests/fixtures` holds: every field of a season."""

from dataclasses import replace

from gateplanner.season.season import Season
from tests.files import version_two

_SEASON = Season.of(version_two.PROJECT.scenario, "Généré", ("A note of the import.",))
SEASON = replace(_SEASON, planned=frozenset(_SEASON.days[:1]))
