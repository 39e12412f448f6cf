"""The address from which a series is downloaded, and the place of its file in a vintage."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Annotated, Any
from urllib.parse import unquote, urlsplit

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

# A parameter is taken for a key if its name says so, or if its value is a long run of letters and digits.
_KEY = re.compile(
    r"[^=]*(key|token|secret|pass|pwd|auth|sig|credential|user|login|client|app_?id)[^=]*=.*"
    r"|([^=]*=)?(?=.*\d)[a-z0-9-]{20,}",
    re.IGNORECASE,
)
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".parquet", ".dta", ".zip")
_LONGEST_NAME = 180


class SeriesUrl(str):
    """An address without the keys in its query, so that it can be shown, stored and compared."""

    secret_query: str = ""
    """The parameters that were taken out, such as `api_key=123`. Only the request has them."""

    @property
    def host(self) -> str:
        return urlsplit(self).hostname or ""

    def on_mirror(self, mirrors: Mapping[str, str]) -> str:
        """The address that is asked. `mirrors` has a base address in place of each mirrored host."""
        if self.host not in mirrors:
            return str(self)
        return mirrors[self.host] + re.sub(r"^https?://[^/?]*", "", self)

    @property
    def file(self) -> str:
        """The host as a folder, and the rest of the address as the name of a file in it."""
        parts = urlsplit(self)
        path = unquote(parts.path)
        suffix = PurePosixPath(path).suffix
        suffix = suffix if suffix.lower() in _SUFFIXES else ""
        rest = f"{path.removesuffix(suffix)}/{unquote(parts.query)}"
        name = re.sub(r"[^A-Za-z0-9._=+-]+", "_", rest).strip("._") or "data"
        if len(name) > _LONGEST_NAME or not rest.isascii():
            name = f"{name[: _LONGEST_NAME - 9]}_{hashlib.sha256(rest.encode()).hexdigest()[:8]}"
        return f"{self.host}/{name}{suffix or '.csv'}"


def _parse(given: Any, as_text: ValidatorFunctionWrapHandler) -> SeriesUrl:
    if isinstance(given, SeriesUrl):
        return given
    text = as_text(given)
    if not re.fullmatch(r"https?://\w[\w.-]*(:\d+)?([/?#]\S*)?", text):
        raise ValueError(
            "give an address that starts with https:// or http:// and has no space and no password "
            "(a password belongs in ~/.netrc)"
        )
    start, _, query = text.partition("#")[0].partition("?")
    parameters = [each for each in query.split("&") if each]
    public = "&".join(each for each in parameters if not _KEY.fullmatch(each))
    url = SeriesUrl(f"{start}?{public}" if public else start)
    url.secret_query = "&".join(filter(_KEY.fullmatch, parameters))
    return url


Url = Annotated[str, WrapValidator(_parse)]
"""The type of a setting whose value becomes a `SeriesUrl`."""
