"""The code page of a text that is not Unicode. Any bytes decode in some, so the words have to tell."""

import re
from contextlib import suppress
from functools import cache

from rstar.data.tables.detect import vocabulary

NAMES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1254": "Windows-1254",
    "cp1251": "Windows-1251",
    "cp949": "EUC-KR",
    "gb18030": "GBK",
    "cp932": "Shift-JIS",
    "cp950": "Big5",
    "euc_jp": "EUC-JP",
    "iso8859_2": "ISO-8859-2",
    "koi8_r": "KOI8-R",
    "cp866": "DOS-866",
    "cp850": "DOS-850",
    "mac_roman": "Mac Roman",
}
"""Of those that do equally well, the first is taken."""

_ALPHABETS = (
    *("áéíóúñüºª", "áâãàçéêíóôõúºª", "àâçéèêëîïôùûœ", "äöüß", "àèéìòù", "åäöé", "æøåé", "áðéíóúýþæö"),
    *("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áéíóöőúüű", "ăâîşţ", "çğıİöşüâ"),
)
_WORDS = ("à", "è", "é", "å")
_SIGNS = "\xa0€£¥°–—‘’“”„«»…§©®±²³¹·×"
# The bytes of everyday characters: kana, hangul, and the first level of each standard's Chinese characters.
_EVERYDAY = {
    "cp949": (b"\xb0", b"\xc9"),
    "gb18030": (b"\xb0", b"\xd8"),
    "cp932": (b"\x81", b"\x99"),
    "cp950": (b"\xa4", b"\xc7"),
    "euc_jp": (b"\xa4", b"\xd0"),
}
_SAMPLE = 500


def code_page(content: bytes) -> str:
    """The one that gives most words of the vocabulary, and then the fewest characters that no one writes."""
    lines = re.findall(rb"[^\r\n]+", content[:1_000_000])
    sample = b"\n".join([line[:5000] for line in lines if not line.isascii()][:_SAMPLE])
    scores = {}
    for encoding in NAMES:
        with suppress(UnicodeDecodeError):
            text = sample.decode(encoding)
            known = {*_known_words().findall(text.replace("İ", "i").lower())}
            scores[encoding] = _ordinary(text, encoding) + len("".join(known)) / 10
    return max(scores, key=scores.__getitem__)


@cache
def _known_words() -> re.Pattern[str]:
    lists = (words for words in vars(vocabulary).values() if isinstance(words, str))
    words = re.findall(r"[^\W\d_]{2,}", re.sub(r"\\\w", " ", " ".join(lists)))
    return re.compile("|".join(sorted({word for word in words if not word.isascii()}, key=len, reverse=True)))


def _ordinary(text: str, encoding: str) -> float:
    """The share of the characters beyond ASCII that stand as they would in some language."""
    signs = sum(map(text.count, _SIGNS))
    runs = re.findall(rf"([A-Za-z]?)([^\0-\x7f{_SIGNS}]+)(?=([A-Za-z]?))", text)
    if encoding in _EVERYDAY:
        low, high = _EVERYDAY[encoding]
        # An accented letter and the next one decode as a lone character, inside a Latin word.
        words = "".join(run for before, run, after in runs if len(run) > 1 or not (before or after))
        good = sum(
            low <= letter.encode(encoding, "replace") < high or not letter.isalpha() for letter in words
        )
    else:
        latin = "".join(
            run for before, run, after in runs if (len(run) <= 3 and before + after) or run in _WORDS
        )
        good = max(sum(letter in each or letter.lower() in each for letter in latin) for each in _ALPHABETS)
        cyrillic = (run for before, run, after in runs if not (before or after))
        good += sum(len(run) for run in cyrillic if re.fullmatch("[А-ЯЁа-яё][а-яё]+|[А-ЯЁ]{2,5}", run))
    return (good + 0.9 * signs) / max(signs + sum(len(run) for _, run, _ in runs), 1)
