"""Which legacy code page makes the likeliest text of some bytes, even of a single word.

Each page has a small model of its script: a few classes of letters, each with its share of ordinary text. A page's
score is its prior times the chance of every letter. The wrong page gives rare letters, or mixed cases and scripts.
"""

import math
import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

_WORD_BYTES = re.compile(rb"[\x40-\x7e\x80-\xff]+")
"""Both bytes of a double-byte letter are among these."""
_WORD = re.compile(r"[^\W\d_]+")
_MOST_WORDS = 500
_LONGEST_WORD = 200
_ASCII_CHANCE = 1 / 30
_RARE_CHANCE = 1e-7
_ODD_WORD_CHANCE = 1e-3
_MARKS = dict.fromkeys("\xa0°–—‘’“”«»…•·€£×ºª¿¡№²，。、：；（）！？・\u3000", 2e-3)
_SIMPLE_FINALS = (0, 1, 4, 8, 16, 17, 21)
"""Of a Hangul syllable's 28 endings: none, k, n, l, m, p and ng."""
_TENSE_INITIALS = (1, 4, 8, 10, 13)


class _Script(NamedTuple):
    prior: float
    chances: dict[str, float]
    """For each small letter."""
    is_latin: bool = False
    has_case: bool = True


def likeliest_code_page(data: bytes) -> str:
    words = dict.fromkeys(word[:_LONGEST_WORD] for word in _WORD_BYTES.findall(data) if not word.isascii())
    sample = b" ".join(list(words)[:_MOST_WORDS])
    scripts = _scripts()
    return max(scripts, key=lambda page: _log_chance(sample.decode(page, "replace"), scripts[page]))


def _log_chance(text: str, script: _Script) -> float:
    total = math.log(script.prior)
    for letter in text:
        chance = _ASCII_CHANCE if letter.isascii() else script.chances.get(letter.lower(), _RARE_CHANCE)
        total += math.log(chance)
    odd_words = sum(_is_odd(word, script) for word in _WORD.findall(text))
    return total + odd_words * math.log(_ODD_WORD_CHANCE)


def _is_odd(word: str, script: _Script) -> bool:
    if not script.has_case:
        return bool(re.search("[a-z]", word))  # capitals are usual beside any script, as in `A区`
    if word not in (word.lower(), word.upper(), word.title()):
        return True
    if script.is_latin:
        return bool(re.search(r"[^\x00-\x7f]{3}|^[^\x00-\x7f]{2}$", word))
    return bool(re.search("[A-Za-z]", word))


def _chances(*classes: tuple[float, Iterable[str]]) -> dict[str, float]:
    """From each class's share of a text, and its letters. A letter belongs to the first class that has it."""
    chances = dict(_MARKS)
    for share, letters in classes:
        new = set(letters) - chances.keys()
        chances |= dict.fromkeys(new, share / len(new))
    return chances


def _between(first: str, last: str) -> list[str]:
    return [chr(code) for code in range(ord(first), ord(last) + 1)]


def _double_bytes(page: str, first: int, last: int) -> list[str]:
    """The letters of a range of codes. Each standard keeps its everyday letters together."""
    decoded = (code.to_bytes(2).decode(page, "replace") for code in range(first, last + 1))
    return [letter for letter in decoded if len(letter) == 1 and letter.isalpha()]


def _is_simple_syllable(syllable: str) -> bool:
    initial, rest = divmod(ord(syllable) - ord("가"), 21 * 28)
    return initial not in _TENSE_INITIALS and rest % 28 in _SIMPLE_FINALS


@cache
def _scripts() -> dict[str, _Script]:
    """The priors favour the languages whose headers are read."""
    simplified = _double_bytes("gb2312", 0xB0A1, 0xD7FE)
    hangul = _double_bytes("euc_kr", 0xB0A1, 0xC8FE)
    accented = filter(str.isalpha, _between("à", "ÿ"))
    latin = _chances((0.3, "áàâãäåçéèêíñóôöøúüß"), (0.03, accented), (0.01, "œšž"), (0.012, "¼½¾³±µ§©®™´\xad"))
    cyrillic = _chances((0.7, "оеаинтсрвлк"), (0.3, [*_between("а", "я"), "ё", "і"]))
    greek = _chances((0.7, "αοιετνηρσςκ"), (0.3, _between("ά", "ώ")))
    hebrew = _chances((0.7, "יוהלארתבמ"), (0.3, _between("א", "ת")))
    arabic = _chances((0.7, "اليمونرتبة"), (0.3, _between("ء", "ي")))
    thai = _chances((0.6, "านรอกเงมยลวดทสต่้ัีิ"), (0.4, _between("ก", "์")))
    chinese = _chances((0.98, simplified), (0.02, _double_bytes("gb2312", 0xD8A1, 0xF7FE)))
    traditional = _chances((1.0, _double_bytes("big5", 0xA440, 0xC67E)))
    japanese = _chances((0.4, _between("ぁ", "ー")), (0.6, _double_bytes("cp932", 0x889F, 0x9872)))
    korean = _chances((0.9, filter(_is_simple_syllable, hangul)), (0.1, hangul))
    return {
        "cp1252": _Script(1.0, latin, is_latin=True),
        "cp1251": _Script(0.1, cyrillic),
        "cp1253": _Script(0.01, greek),
        "cp1255": _Script(0.003, hebrew, has_case=False),
        "cp1256": _Script(0.003, arabic, has_case=False),
        "cp874": _Script(0.003, thai, has_case=False),
        "gb18030": _Script(0.5, chinese, has_case=False),
        "big5": _Script(0.1, traditional, has_case=False),
        "cp932": _Script(0.05, japanese, has_case=False),
        "cp949": _Script(0.03, korean, has_case=False),
    }
