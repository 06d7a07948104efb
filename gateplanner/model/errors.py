"""The errors that are a user's to mend, as opposed to faults of the program."""


class InputError(ValueError):
    """Something the user gave cannot be used. The message names the place, the value and the remedy."""


class Cancelled(Exception):
    """Long work was stopped on request before it had anything to return."""


class OtherAirportError(InputError):
    """A file is sound, but is of another airport than the one that it was to be added to."""
