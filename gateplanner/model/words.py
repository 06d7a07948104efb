"""Small pieces of English."""


def counted(count: float, noun: str, plural: str = "") -> str:
    """`1 turn`, `1,200 turns`."""
    return f"{count:,.0f} {noun if round(count) == 1 else plural or noun + 's'}"
