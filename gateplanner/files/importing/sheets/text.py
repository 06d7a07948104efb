"""Sheets from delimited text, text aligned with spaces, and HTML."""

import csv
import io
import re
from collections import Counter
from html.parser import HTMLParser
from itertools import islice

from gateplanner.files.importing.messages import Message
from gateplanner.files.importing.sheets.sheet import Sheet, tidy
from gateplanner.files.importing.sources.other_formats import refuse_other_text
from gateplanner.files.limits import MAX_COLUMNS, check_shape
from gateplanner.files.spreadsheet import unguard
from gateplanner.model.errors import InputError

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def sheet_of_text(name: str, text: str, warning: Message | None = None) -> Sheet:
    warnings = (warning,) if warning else ()
    if text.lstrip()[:1] == "<" and re.search(r"<table[\s>]", text, re.IGNORECASE):
        return Sheet(name, _HtmlTableParser(text).rows, warnings=warnings)  # many systems call this an .xls file
    refuse_other_text(name, text)
    text = text.replace("\x00", "")
    check_shape(name, max(text.count("\n"), text.count("\r")), 1)
    declared = _DECLARED.match(text)
    separator = declared[1] if declared else separator_of(text[:65_536])
    if not separator:
        text = _aligned(text)
        separator = "\t"
    rows = _split(name, text, separator)
    if "'" in text or '="' in text:
        rows = [[_as_typed(cell) for cell in row] for row in rows]
    return Sheet(name, rows, separator=separator, warnings=warnings)


def _as_typed(cell: str) -> str:
    formula = _TEXT_FORMULA.fullmatch(cell)
    return formula[1] if formula else unguard(cell)


def separator_of(text: str) -> str:
    """The one that cuts most rows into the same number of cells, a row of names among them."""
    best = (0.0, 0)
    choice = ""
    for separator in _SEPARATORS:
        reader = csv.reader(io.StringIO(text[:65_536], newline=None), delimiter=separator, skipinitialspace=True)
        rows = [row for row in islice(reader, 200) if any(cell.strip() for cell in row)]
        if widths := Counter(len(row) for row in rows if len(row) > 1):
            width, count = max(widths.items(), key=lambda item: (item[1], item[0]))
            names = [sum(cell[:1].isalpha() for cell in row) for row in rows[:20] if not re.search(r"\d", "".join(row))]
            score = (count / len(rows) + (max(names, default=0) > 1), width)
            if score > best or (score == best and separator != "|"):
                best = score
                choice = separator
    return choice


def _aligned(text: str) -> str:
    """Columns lined up with spaces become tab-separated, provided that no cell is empty."""
    for gap, least in ((" {2,}", 2), (" +", 3)):
        lines = [re.split(gap, line.strip()) for line in text.splitlines()]
        widths = [len(cells) for cells in lines if len(cells) >= least]
        if len(widths) > 1 and len(set(widths)) == 1:
            return "\n".join("\t".join(cells) for cells in lines)
    return text


def _split(name: str, text: str, separator: str) -> list[list[str]]:
    def read(lines: io.StringIO | list[str], strict: bool) -> list[list[str]]:
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
        return [list(map(clean, row)) for row in reader]

    clean = str.strip if text.isascii() and "\x1a" not in text else tidy
    text = text.replace("\r\r\n", "\n")
    try:
        return read(io.StringIO(text, newline=""), strict=True)
    except csv.Error:
        pass
    try:  # a stray quote must not swallow the rows after it
        return [row for line in io.StringIO(text, newline=None) for row in read([line.rstrip("\n")], strict=False)]
    except csv.Error:
        raise InputError(f"{name} has a cell of over {csv.field_size_limit():,} letters. Is it a table?") from None


class _HtmlTableParser(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.rows: list[list[str]] = []
        self._cell: int | None = None
        self.feed(text)
        self.rows = [[" ".join(tidy(cell).split()) for cell in row] for row in self.rows]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
            self._cell = None
        elif tag in ("td", "th", "cell") and self.rows:
            given = dict(attrs)
            self.rows[-1] += [""] * (self._count(given.get("ss:index")) - 1 - len(self.rows[-1]))
            self._cell = len(self.rows[-1])
            self.rows[-1] += [""] * self._count(given.get("colspan"))
        elif tag == "row":  # Excel 2003 XML has the same shape
            self.handle_starttag("tr", attrs)
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "cell", "tr", "row", "table"):
            self._cell = None

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self.rows[-1][self._cell] += data

    @staticmethod
    def _count(text: str | None) -> int:
        return min(max(int(text[:6]), 1), MAX_COLUMNS) if text and text.isdecimal() else 1
