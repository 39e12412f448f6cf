"""Requests the file of a series that has a `url`, and explains the refusals of the hosts that we know."""

from rstar.data.sources.download.selection import SeriesFile
from rstar.data.sources.download.transport import Download, DownloadError, Transport

IF_MOVED = "Check the series' url in the config: it may be mistyped, or the publisher may have replaced it."
_STATCAN = "www150.statcan.gc.ca"
_LIKELY_CAUSES = {
    (_STATCAN, 409): (
        "Statistics Canada answers so while it updates a table, from midnight to 08:30 Eastern time, and "
        "also for a table number that it does not know. Run again after that time, or check the number."
    ),
    (_STATCAN, 403): "Statistics Canada refuses some scripts, and usually still serves a browser.",
    ("sdmx.oecd.org", 403): "The OECD refuses requests that come through a VPN.",
    ("sdmx.oecd.org", 429): "The OECD allows 60 downloads an hour.",
}


def fetch(source: SeriesFile, transport: Transport) -> Download:
    try:
        return Download(transport.get(source.remote, bytes, secret_query=source.secret_query), source.remote)
    except DownloadError as error:
        if cause := _LIKELY_CAUSES.get((source.site, error.status or 0)):
            raise error.advised(cause) from None
        raise
