"""Formats that are not read, named for what they are, each with a way to a file that is."""

import re

from gateplanner.model.errors import InputError

_EXPORT = "Export its flights or stands as CSV or xlsx, and open that."
_ASK = "Ask its sender for the table as CSV or xlsx."
_COPY = "Copy its table into a spreadsheet, and open that."
_UNPACK = "Unpack it, and open the files in it."
_BINARY = (
    (rb"%PDF-", "a PDF document", _ASK),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP", "a picture", _ASK),
    (rb"SQLite format 3", "an SQLite database", _EXPORT),
    (rb"....Standard (?:Jet|ACE) DB", "an Access database", _EXPORT),
    (rb"PAR1[\x00-\x1f]", "a Parquet file", _EXPORT),
    (rb"ARROW1|FEA1", "an Arrow or Feather file", _EXPORT),
    (rb"\x80[\x02-\x05][\x95c}\]]", "a Python pickle", _EXPORT),
    (rb"\x89HDF", "an HDF5 file", _EXPORT),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb"Rar!\x1a", "a RAR archive", _UNPACK),
    (rb"\xfd7zXZ", "an xz archive", _UNPACK),
    (rb"\x1f\x8b\x08", "a gzip archive", _UNPACK),
    (rb".{257}ustar", "a tar archive", _UNPACK),
    (rb"PK\x03\x04.*word/(?:document|_rels)", "a Word document", _COPY),
    (rb"PK\x03\x04.*ppt/(?:presentation|slides)", "a PowerPoint presentation", _COPY),
    (rb"PK\x03\x04.*Index/Document\.iwa", "an Apple Numbers or Pages document", _EXPORT),
    (rb"\{\\rtf", "a Rich Text document", _COPY),
)
_TEXT = (
    (r"version https://git-lfs", "a Git LFS pointer", "Download the file that it points to."),
    (r"(?:<\?xml[^>]*>\s*)?<(?:!DOCTYPE html|html)", "a web page without a table", _COPY),
    (r"(?:<\?xml[^>]*>\s*)?<kml", "a KML map", "Export it as GeoJSON, or its stands as CSV with coordinates."),
    (r"<\?xml|<[A-Za-z!][^<>]*>\s*<", "XML", _EXPORT),
    (r"BEGIN:VCALENDAR", "an iCalendar file", _EXPORT),
    (r"(?:(?:--|/\*).*+\s++)*(?:CREATE TABLE|INSERT INTO|DROP TABLE)\b", "an SQL script", _EXPORT),
    (r"---\s*\n\s*(?:- )?\w+:", "YAML", _EXPORT),
    (r"(?:.*\n){0,3}(?:SSM|ASM)\s*\n(?:UTC|LT)\b", "an SSM or ASM schedule message", "Ask for an SSIM file."),
    (r"(?:.*\n){0,3}(?:MVT|LDM)\s*\n\w+/\d\d", "an MVT or LDM message about one flight", _ASK),
    (r"[IA]\s*\n1[01]\d\d ", "an X-Plane airport file", "Give a table of the stands as CSV or xlsx."),
)  # fmt: skip


def refuse_other_binary(name: str, head: bytes) -> None:
    for pattern, what, advice in _BINARY:
        if re.match(pattern, head, re.DOTALL):
            raise InputError(f"{name} is {what}, not a table. {advice}")


def refuse_other_text(name: str, text: str) -> None:
    start = text[:2_000].lstrip()
    for pattern, what, advice in _TEXT:
        if re.match(pattern, start, re.IGNORECASE):
            raise InputError(f"{name} is {what}, not a table. {advice}")
