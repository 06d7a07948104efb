"""Bytes to text. A file that does not say what it is gets a guess, and the guess is reported."""

import codecs
import locale
import re
from contextlib import suppress

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.sources.code_pages import likeliest_code_page
from gateplanner.files.importing.vocabulary.translation import is_known_header
from gateplanner.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LANGUAGE_PAGES = ("cp1252", "cp1254", "cp1251", "gb18030", "big5")
_CONTROLS = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")
_UNDECODED = re.compile("[\udc80-\udcff]")


def marked_encoding(head: bytes) -> str:
    """UTF-16 or UTF-32 where a mark or a run of zero bytes shows it; otherwise empty."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even = head[0:400:2].count(0)
    odd = head[1:400:2].count(0)
    pairs = len(head[:400]) / 2
    if max(even, odd) > 0.7 * pairs and min(even, odd) < 0.1 * pairs:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def decode(name: str, data: bytes, encoding: str = "") -> tuple[str, Message | None]:
    """The text, and a warning if its encoding had to be guessed."""
    warning = None
    if encoding and _is_utf8_instead(data, encoding):
        encoding = "utf-8"
    encoding = marked_encoding(data) or encoding
    if encoding:
        try:
            text = data.decode(encoding)
        except LookupError:
            raise InputError(f"'{encoding}' is not an encoding. Give a name such as utf-8 or cp1252.") from None
        except UnicodeError:
            raise InputError(f"{name} is not valid {encoding}. Save it again as CSV UTF-8.") from None
    else:
        text = data.decode("utf-8", "surrogateescape")
        if not text.isascii() and (stray := _UNDECODED.search(text)):
            _refuse_binary(name, text)
            line = text.count("\n", 0, stray.start())
            text, guess = _guess(data, text)
            word = re.search(r"[^,;\t\r\n]*[^\x00-\x7f][^,;\t\r\n]*", text.split("\n")[line][:2000])
            problem = (
                f"{name} is not UTF-8, and its encoding was taken to be {guess}: line {line + 1} reads "
                f"'{word[0][:40] if word else ''}'."
            )
            warning = Message(problem, Remedy.NAME_ENCODING)
    _refuse_binary(name, text)
    return text.lstrip("\ufeff"), warning


def _is_utf8_instead(data: bytes, encoding: str) -> bool:
    """One encoding is named for all files, and would break the letters of one in UTF-8 into several each."""
    if data.startswith(codecs.BOM_UTF8):
        return True
    try:
        return len(data.decode("utf-8")) < len(data.decode(encoding, "replace"))
    except LookupError, UnicodeError:
        return False


def _refuse_binary(name: str, text: str) -> None:
    start = text[:4000]
    if len(_CONTROLS.findall(start)) > max(2, len(start) / 50):
        raise InputError(f"{name} is not a table. Give a CSV, TSV, xlsx, xls, ods, JSON or SSIM file.")


def _guess(data: bytes, escaped: str) -> tuple[str, str]:
    strays = len(_UNDECODED.findall(escaped))
    foreign = len(escaped) - len(escaped.encode("ascii", "ignore"))
    if foreign - strays >= strays and not re.search("[\udc80-\udcff]{2}", escaped):
        mended = _UNDECODED.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), escaped)
        return mended, "UTF-8 with some cp1252 letters"
    own = locale.getencoding().lower()
    if own.startswith("cp") and own not in ("cp1252", "cp65001"):  # Excel saves in the computer's own code page
        with suppress(UnicodeError, LookupError):
            return data.decode(own), own
    known_words = {page: _known_words(data[:2_000].decode(page, "replace")) for page in _LANGUAGE_PAGES}
    if any(known_words.values()):
        page = max(known_words, key=known_words.__getitem__)
        return data.decode(page, "replace"), page
    page = likeliest_code_page(data)
    return data.decode(page, "replace"), page


def _known_words(text: str) -> int:
    """How many cells with letters beyond ASCII are headers in one of the languages, which garbled ones never are."""
    cells = set(re.split(r"[,;|\t\r\n]", text))
    return sum(is_known_header(cell) for cell in cells if not cell.isascii() and all(map(_is_legible, cell)))


def _is_legible(letter: str) -> bool:
    return letter.isascii() or letter.isalpha()
