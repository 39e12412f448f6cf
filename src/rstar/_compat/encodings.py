"""The released functions that name a text file's code page. charset-normalizer does their work."""

from rstar.core.storage import FilePath
from rstar.data.tables.files import detect_encoding, read_text_and_code_page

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


def code_page(content: bytes) -> str:
    """The likeliest code page, which is always a key of `NAMES`."""
    encoding = detect_encoding(content)
    return encoding if encoding in NAMES else "cp1252"


def decoded(path: FilePath) -> tuple[str, str]:
    """A file's text, and the name of its code page if it is not Unicode."""
    text, encoding = read_text_and_code_page(path)
    return text, NAMES.get(encoding, "")
