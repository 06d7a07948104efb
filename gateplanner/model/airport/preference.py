"""An airline's or a destination's preferred gates."""

from dataclasses import dataclass

from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.limits import MAX_COST, check_range


@dataclass(frozen=True, slots=True)
class Preference:
    """Turns of this airline and to this destination (empty: any) cost `cost` away from these gates or piers."""

    airline: str
    destination: str
    places: tuple[str, ...]
    cost: float = 200.0

    def __post_init__(self) -> None:
        conform(self)
        if not (self.airline or self.destination) or not self.places:
            raise InputError("A preference needs an airline or a destination, and at least one gate or pier.")
        check_range("The cost of a preference", self.cost, 0, MAX_COST)
