"""Small pieces of English, and the order of names."""

import re


def counted(count: float, noun: str, plural: str = "") -> str:
    """`1 turn`, `1,200 turns`."""
    return f"{count:,.0f} {noun if round(count) == 1 else plural or noun + 's'}"


def natural_order(name: str) -> list[str | int]:
    """A2 before A10."""
    return [int(part) if at % 2 else part for at, part in enumerate(re.split(r"([0-9]{1,9})", name.casefold()))]
