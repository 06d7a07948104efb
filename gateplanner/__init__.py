"""Gate Planner: assign aircraft to airport gates."""

__version__ = "1.0.0"
