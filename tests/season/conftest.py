import pytest

from gateplanner.season.planning import SeasonEffort, plan_season
from tests.season.generated import generated_season


@pytest.fixture(scope="session")
def planned():
    """Nine generated days across the spring's clock change."""
    return plan_season(generated_season(), SeasonEffort(iterations=300, processes=1))
