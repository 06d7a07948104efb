"""A sheet is rows of text, whatever the file was."""

import unicodedata
from dataclasses import dataclass

from gateplanner.files.importing.messages import Message
from gateplanner.files.limits import check_shape

_INVISIBLE = dict.fromkeys(map(ord, "\x00\x1a\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"))


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    rows: list[list[str]]
    """Row n of the file is `rows[n - 1]`."""
    title: str = ""
    """Its name in a workbook of several sheets."""
    separator: str = ""
    hidden: bool = False
    warnings: tuple[Message, ...] = ()
    plain: bool = False
    """Whether it is a table as Gate Planner writes it."""
    exact: bool = False
    """Whether each row is data and each name a name, even `Total` or `None`."""

    def __post_init__(self) -> None:
        check_shape(self.name, len(self.rows), max(map(len, self.rows), default=0))

    @property
    def name(self) -> str:
        return f"{self.file} (sheet {self.title})" if self.title else self.file


def tidy(cell: str) -> str:
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    return cell.strip()
