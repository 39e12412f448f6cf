"""HTTP with what publishers' servers call for: time-outs, pacing, retries, and no key in any message."""

import logging
import os
import re
import ssl
import time
from collections.abc import Callable
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import unquote, urljoin, urlsplit

import requests
import tenacity
import urllib3

from rstar import __version__
from rstar.core.errors import InputError
from rstar.data.tables import files
from rstar.data.tables.grid import excerpt
from rstar.settings.download import DownloadSettings

log = logging.getLogger(__name__)

T = TypeVar("T")
GONE = (404, 410)
"""The statuses which say that a file is not there."""
_IF_MOVED = "If the file has moved, set the new base under download.addresses."
_SHORTEST_KEY = 12
"""A shorter value is left in the data of a reply, where it may occur by chance."""
_LONGEST_WAIT = 120
_TIMEOUTS_PER_REPLY = 30
_MOST_STALLS = 3
_FILES_TO_SHOW_OUTAGE = 2
# Timed out, locked (FRED), and too many requests.
_BUSY = (408, 423, 429)
_PAGE = re.compile(rb"(\xef\xbb\xbf)?\s*(<.*)?<(!doctype html|html|head|body)\b", re.IGNORECASE | re.DOTALL)
_NOT_FOUND = re.compile(rb"<(title|h\d)\b[^<>]*>[^<]{0,200}(\b404\b|not found)[^<]*", re.IGNORECASE)
# FRED's keyless host is reported never to answer a bare product name.
USER_AGENT = f"{requests.utils.default_user_agent()} rstar-pipeline/{__version__}"

# urllib3 logs whole addresses, and a query may contain a key.
for _name in ("connection", "connectionpool", "poolmanager", "response"):
    logging.getLogger(f"urllib3.{_name}").addFilter(lambda record: "?" not in record.getMessage())


@dataclass(frozen=True)
class Download:
    content: bytes
    address: str
    """Without any key."""


class DownloadError(InputError):
    """A file could not be had. The next run tries again."""

    def __init__(self, message: str, status: int | None = None, is_answer: bool = True) -> None:
        super().__init__(message)
        self.status = status
        self.is_answer = is_answer
        """Whether the publisher was reached."""
        self.is_postponed = status == 429
        """Whether the host asked us to come back later, or the file did not get all its attempts."""

    def advised(self, advice: str) -> "DownloadError":
        error = DownloadError(f"{self} {advice}", self.status, self.is_answer)
        error.is_postponed = self.is_postponed
        return error


class TransientError(DownloadError):
    """Another attempt may succeed."""

    retry_after = 0.0


class StalledError(TransientError):
    """The server stayed silent."""


class UnavailableError(DownloadError):
    """The file will never be had for this vintage."""


class Transport:
    """Requests to one publisher, one at a time. Proxies, CA bundles and ~/.netrc follow the environment."""

    def __init__(self, settings: DownloadSettings, pause: float = 0.0, if_moved: str = _IF_MOVED) -> None:
        """`if_moved` is the advice for a file that is not at its address."""
        self._if_moved = if_moved
        self._settings = settings
        self._pause = pause
        self._failures: list[int | None] = []
        """The last status of each file that has failed since one was served. None: there was no status."""
        self._was_answering = self._is_given_up = False
        self._wait_owed = 0.0

    def get(self, address: str, parse: Callable[[bytes], T], api_key: str = "", secret_query: str = "") -> T:
        """The parsed reply. `parse` raises TransientError to ask again.

        FRED's `api_key`, or else `secret_query`, is added to the address, and appears in no message.
        """
        secret_query = f"api_key={api_key}" if api_key else secret_query
        if self._is_given_up:
            unasked = StalledError("It was not asked for, because its host had stalled.", is_answer=False)
            unasked.is_postponed = True
            raise unasked
        if self._wait_owed > _LONGEST_WAIT:
            raise DownloadError(f"It was not asked for. {_leave_alone(self._wait_owed)}", 429)
        time.sleep(self._wait_owed)
        self._wait_owed = 0.0
        backoff = tenacity.wait_exponential(self._settings.backoff_seconds, max=_LONGEST_WAIT)
        stalls = 0

        def is_enough(state: tenacity.RetryCallState) -> bool:
            nonlocal stalls
            stalls += isinstance(error := _error(state), StalledError)
            if stalls >= _MOST_STALLS or state.attempt_number >= self._settings.attempts:
                return True
            # Do not sit through the same waits for each file of a publisher that is down.
            is_outage = self._continues_outage(error)
            error.is_postponed |= is_outage
            return is_outage

        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception(_is_worth_waiting_for),
            stop=is_enough,
            wait=lambda state: max(backoff(state), _error(state).retry_after),
            before_sleep=lambda state: log.info(
                "%s Trying again in %.0f s.", _error(state), state.upcoming_sleep
            ),
            reraise=True,
        )
        try:
            result = retrying(lambda: parse(self._whole_reply(address, secret_query)))
        except TransientError as error:
            self._failures.append(error.status)
            # If it has just served a file, the fault may lie with this one alone.
            self._is_given_up = isinstance(error, StalledError) and not self._was_answering
            self._was_answering = False
            # Retry-After speaks of the host, so it binds the next file too.
            self._wait_owed = max(error.retry_after, 0)
            raise
        self._failures, self._was_answering = [], True
        return result

    def _continues_outage(self, error: TransientError) -> bool:
        """Whether the files before this one failed in the same way. HTTP 429 is always worth the wait."""
        latest = self._failures[-_FILES_TO_SHOW_OUTAGE:]
        return error.status != 429 and latest == [error.status] * _FILES_TO_SHOW_OUTAGE

    def _whole_reply(self, address: str, secret_query: str) -> bytes:
        content, is_framed = self._reply(address, secret_query)
        # Without a stated length, a dropped connection looks like the end of the file.
        if not is_framed and self._reply(address, secret_query)[0] != content:
            raise TransientError(f"{address} gave two different replies, so one was cut short.")
        return content

    def _reply(self, address: str, secret_query: str) -> tuple[bytes, bool]:
        if address.startswith("https:"):
            _check_certificates()
        time.sleep(self._pause)
        timeout = self._settings.timeout_seconds
        try:
            with requests.get(
                address,
                params=secret_query,
                headers={"User-Agent": USER_AGENT},
                timeout=timeout,
                stream=True,
                hooks={"response": lambda response, **_: _check_redirect(response, address, self._if_moved)},
            ) as response:
                content = _body(response, address, _TIMEOUTS_PER_REPLY * timeout)
        except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:
            # The library's own message and traceback quote the address with its key.
            raise _describe(error, address, timeout) from None
        if response.status_code != 200:
            raise _refusal(response, _without_keys(content, secret_query), address, self._if_moved)
        if _PAGE.match(content[:5000]):
            raise _page_for_data(_without_keys(content, secret_query), address, self._if_moved)
        content = _without_keys(content, secret_query, _SHORTEST_KEY)
        return content, "Content-Length" in response.headers or response.raw.chunked


def opening(content: bytes) -> str:
    """The start of a reply, to quote in a message."""
    return excerpt(content[:5000].decode(errors="replace"))


def _without_keys(content: bytes, secret_query: str, shortest: int = 1) -> bytes:
    """Some hosts repeat the request in their reply."""
    for parameter in secret_query.split("&"):
        value = parameter.split("=", 1)[-1]
        if len(value) >= shortest:
            content = content.replace(value.encode(), b"[key]").replace(unquote(value).encode(), b"[key]")
    return content


def _check_certificates() -> None:
    """requests reports a bundle that it cannot load as a failed connection."""
    variable = next(filter(os.environ.get, ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE")), None)
    if not variable or Path(bundle := os.environ[variable]).is_dir():
        return
    try:
        ssl.create_default_context(cafile=bundle)
    except OSError as error:
        cause = "it holds no certificate in PEM format" if isinstance(error, ssl.SSLError) else error.strerror
        raise InputError(
            f"{variable} names {bundle}, which cannot be used: {cause}. Correct the variable, or unset it."
        ) from None


def _body(response: requests.Response, address: str, seconds: float) -> bytes:
    too_large = DownloadError(f"{address} is over the limit of {files.MAX_FILE_BYTES // files.MEGABYTE} MB.")
    if (response.raw.length_remaining or 0) > files.MAX_FILE_BYTES:
        raise too_large
    content, deadline = bytearray(), time.monotonic() + seconds
    # read1 returns what has arrived, so a trickle cannot outlast the deadline.
    while chunk := response.raw.read1(1 << 20, decode_content=True):
        content += chunk
        if len(content) > files.MAX_FILE_BYTES:
            raise too_large
        if time.monotonic() > deadline:
            raise StalledError(
                f"{address} was still arriving after {seconds:g} s (download.timeout_seconds)."
            )
    return bytes(content)


def _check_redirect(response: requests.Response, address: str, if_moved: str) -> None:
    if not response.is_redirect:
        return
    target = urlsplit(urljoin(response.url, response.headers["Location"]))
    safe_schemes = ("https",) if response.url.startswith("https:") else ("http", "https")
    if target.scheme not in safe_schemes or target.hostname in (None, "http", "https"):
        response.close()
        raise DownloadError(
            f"{address} redirects to a malformed or insecure address, which starts {target.scheme}://"
            f"{target.hostname}. {if_moved}"
        )


def _refusal(response: requests.Response, content: bytes, address: str, if_moved: str) -> DownloadError:
    status, text = response.status_code, content[:5000].decode(errors="replace")
    stated = re.search(r'message="([^"]*)"', text)
    said = excerpt(stated[1] if stated else text, 200)
    message = f"{address} answered HTTP {status}" + (f": {said}." if said != "''" else ".")
    if status in _BUSY or status >= 500:
        wait = _seconds(response.headers.get("Retry-After", "0"))
        error = TransientError(f"{message} {_leave_alone(wait)}" if wait > _LONGEST_WAIT else message, status)
        error.retry_after = wait
        error.is_postponed |= wait > _LONGEST_WAIT
        return error
    return DownloadError(f"{message} {if_moved}" if status in GONE else message, status)


def _page_for_data(content: bytes, address: str, if_moved: str) -> DownloadError:
    """No source is a web page. Some hosts send one with status 200 for an outage, or for a missing file."""
    if heading := _NOT_FOUND.search(content):
        return DownloadError(f"{address} answered with a page headed {opening(heading[0])}. {if_moved}", 404)
    return TransientError(f"{address} answered with a web page, not data: {opening(content)}.")


def _leave_alone(seconds: float) -> str:
    return f"Its host asked to be left alone for {seconds / 60:.0f} minutes. Run again after that."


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
    kind: type[DownloadError]
    kind = StalledError if any(isinstance(cause, TimeoutError) for cause in causes) else TransientError
    if isinstance(root, ssl.SSLCertVerificationError):
        kind = DownloadError
        message = (
            f"No secure connection to {address}{detail}. If a proxy inspects HTTPS, REQUESTS_CA_BUNDLE must "
            "name a file that holds its certificate."
        )
    elif isinstance(error, requests.exceptions.ProxyError):
        message = f"The proxy did not connect to {address}{detail}. Check HTTPS_PROXY and NO_PROXY."
    elif isinstance(error, requests.TooManyRedirects | ValueError):
        kind = DownloadError
        message = f"{address} cannot be followed: it, a redirect or the proxy's address is not valid."
    elif kind is StalledError:
        message = f"{address} stalled: nothing came for {timeout:g} s."
    else:
        message = f"The connection to {address} failed, or the reply was cut short{detail}."
    return kind(message, is_answer=False)


def _is_worth_waiting_for(error: BaseException) -> bool:
    return isinstance(error, TransientError) and error.retry_after <= _LONGEST_WAIT


def _error(state: tenacity.RetryCallState) -> Any:
    return state.outcome and state.outcome.exception()
