"""HTTP with what publishers' servers call for: time-outs, pacing, retries, and no key in any message."""

import logging
import re
import ssl
import time
from collections.abc import Callable
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from typing import Any, TypeVar
from urllib.parse import urljoin, urlsplit

import requests
import tenacity
import urllib3

from rstar import __version__
from rstar.errors import InputError
from rstar.settings.download import DownloadSettings
from rstar.sources import limits
from rstar.sources.grid import excerpt

log = logging.getLogger(__name__)

T = TypeVar("T")
_LONGEST_WAIT = 120
_TIMEOUTS_PER_REPLY = 10

# urllib3 logs whole addresses, and FRED's hold the key.
for _name in ("connection", "connectionpool", "poolmanager", "response"):
    logging.getLogger(f"urllib3.{_name}").addFilter(lambda record: "api_key" not in record.getMessage())


@dataclass(frozen=True)
class Download:
    content: bytes
    address: str
    """Without any key."""


class DownloadError(InputError):
    """A file could not be had. The next run tries again."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class TransientError(DownloadError):
    """Another attempt may succeed."""

    retry_after = 0.0


class UnavailableError(DownloadError):
    """The file will never be had for this vintage."""


class Transport:
    """Requests to one publisher, one at a time. Proxies, CA bundles and ~/.netrc follow the environment."""

    def __init__(self, settings: DownloadSettings, pause: float = 0.0) -> None:
        self._settings = settings
        self._pause = pause
        self._attempts = settings.attempts

    def get(self, address: str, parse: Callable[[bytes], T], api_key: str = "") -> T:
        """The parsed reply. `parse` raises TransientError to ask again."""
        backoff = tenacity.wait_exponential(self._settings.backoff_seconds, max=_LONGEST_WAIT)
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception(_is_worth_waiting_for),
            stop=tenacity.stop_after_attempt(self._attempts),
            wait=lambda state: max(backoff(state), _error(state).retry_after),
            before_sleep=lambda state: log.info(
                "%s Trying again in %.0f s.", _error(state), state.upcoming_sleep
            ),
            reraise=True,
        )
        try:
            result = retrying(lambda: parse(self._whole_reply(address, api_key)))
        except TransientError:
            # The publisher is probably down: do not sit through the same waits for each of its files.
            self._attempts = 1
            raise
        self._attempts = self._settings.attempts
        return result

    def _whole_reply(self, address: str, api_key: str) -> bytes:
        content, is_framed = self._reply(address, api_key)
        # Without a stated length, a dropped connection looks like the end of the file.
        if not is_framed and self._reply(address, api_key)[0] != content:
            raise TransientError(f"{address} gave two different replies, so one was cut short.")
        return content

    def _reply(self, address: str, api_key: str) -> tuple[bytes, bool]:
        time.sleep(self._pause)
        timeout = self._settings.timeout_seconds
        try:
            with requests.get(
                address,
                params={"api_key": api_key} if api_key else None,
                headers={"User-Agent": f"rstar-pipeline/{__version__}"},
                timeout=timeout,
                stream=True,
                hooks={"response": lambda response, **_: _check_redirect(response, address)},
            ) as response:
                content = _body(response, address, _TIMEOUTS_PER_REPLY * timeout)
        except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
            # The library's own message and traceback quote the address with its key.
            raise _describe(error, address, timeout) from None
        if api_key:
            content = content.replace(api_key.encode(), b"[key]")
        if response.status_code != 200:
            raise _refusal(response, content, address)
        return content, "Content-Length" in response.headers or response.raw.chunked


def _body(response: requests.Response, address: str, seconds: float) -> bytes:
    too_large = DownloadError(
        f"{address} is over the limit of {limits.MAX_FILE_BYTES // limits.MEGABYTE} MB."
    )
    if (response.raw.length_remaining or 0) > limits.MAX_FILE_BYTES:
        raise too_large
    content, deadline = bytearray(), time.monotonic() + seconds
    # read1 returns what has arrived, so a trickle cannot outlast the deadline.
    while chunk := response.raw.read1(1 << 20, decode_content=True):
        content += chunk
        if len(content) > limits.MAX_FILE_BYTES:
            raise too_large
        if time.monotonic() > deadline:
            raise TransientError(
                f"{address} was still arriving after {seconds:g} s (download.timeout_seconds)."
            )
    return bytes(content)


def _check_redirect(response: requests.Response, address: str) -> None:
    if not response.is_redirect:
        return
    target = urlsplit(urljoin(response.url, response.headers["Location"]))
    safe_schemes = ("https",) if response.url.startswith("https:") else ("http", "https")
    if target.scheme not in safe_schemes or target.hostname in (None, "http", "https"):
        response.close()
        raise DownloadError(
            f"{address} redirects to a malformed or insecure address, which starts {target.scheme}://"
            f"{target.hostname}. If the publisher has moved, set its new base under download.addresses."
        )


def _refusal(response: requests.Response, content: bytes, address: str) -> DownloadError:
    status, text = response.status_code, content[:5000].decode(errors="replace")
    stated = re.search(r'message="([^"]*)"', text)
    said = excerpt(stated[1] if stated else text, 200)
    message = f"{address} answered HTTP {status}" + (f": {said}." if said != "''" else ".")
    if status in (408, 429) or status >= 500:
        error = TransientError(message, status)
        error.retry_after = _seconds(response.headers.get("Retry-After", "0"))
        return error
    if status in (404, 410):
        message += " If the file has moved, set the new base under download.addresses."
    return DownloadError(message, status)


def _seconds(retry_after: str) -> float:
    """The header is a number of seconds or a time of day."""
    try:
        return (
            int(retry_after)
            if retry_after.isdigit()
            else parsedate_to_datetime(retry_after).timestamp() - time.time()
        )
    except ValueError:
        return 0.0


def _describe(error: Exception, address: str, timeout: float) -> DownloadError:
    causes: list[BaseException] = [error]
    while cause := causes[-1].__cause__ or causes[-1].__context__:
        causes.append(cause)
    root = causes[-1]
    detail = f" ({root.strerror})" if isinstance(root, OSError) and isinstance(root.strerror, str) else ""
    if isinstance(root, ssl.SSLCertVerificationError):
        return DownloadError(
            f"No secure connection to {address}{detail}. If a proxy inspects HTTPS, set REQUESTS_CA_BUNDLE "
            "to its certificate."
        )
    if isinstance(error, requests.exceptions.ProxyError):
        return TransientError(
            f"The proxy did not connect to {address}{detail}. Check HTTPS_PROXY and NO_PROXY."
        )
    if isinstance(error, requests.TooManyRedirects | ValueError):
        return DownloadError(
            f"{address} cannot be followed: it, a redirect or the proxy's address is not valid."
        )
    if any(isinstance(cause, TimeoutError) for cause in causes):
        return TransientError(f"{address} stalled: nothing came for {timeout:g} s.")
    return TransientError(f"The connection to {address} failed, or the reply was cut short{detail}.")


def _is_worth_waiting_for(error: BaseException) -> bool:
    return isinstance(error, TransientError) and error.retry_after <= _LONGEST_WAIT


def _error(state: tenacity.RetryCallState) -> Any:
    return state.outcome and state.outcome.exception()
