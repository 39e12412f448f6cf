"""Chooses the sources that a config's dated vintage is filled with."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from rstar.core.errors import InputError
from rstar.core.text import listed
from rstar.data.sources import catalog
from rstar.data.sources.catalog import SOURCES, Source
from rstar.settings.config import Config
from rstar.settings.lw_inputs import OwnSeries, own_series_in
from rstar.settings.series_url import SeriesUrl


@dataclass(frozen=True)
class SeriesFile(Source):
    """A file that the config names by its `url` or as a `file`.

    For a `url`, `site` is the host and `remote` is the whole address, on a mirror if there is one.
    Both are empty for a `file`, which nothing downloads.
    """

    series: tuple[tuple[str, OwnSeries], ...] = ()
    """The series that are read from it, each with its role."""
    secret_query: str = field(default="", repr=False)


def sources_for(config: Config) -> list[Source]:
    """The sources that the config names. A vintage for the United States has the whole catalog as well."""
    usual = SOURCES if config.economy.is_us else [rule.source for rule in config.comparisons.values()]
    of_economy = [series.source for _, series in own_series_in(config.economy)]
    names = dict.fromkeys([*usual, *of_economy, *config.sources_named()])
    files: dict[str, list[tuple[str, OwnSeries]]] = {}
    for role, series in config.own_series():
        if not series.fred and series.source in names:
            files.setdefault(series.source, []).append((role, series))
    return [
        _series_file(name, files[name], config.download.mirrors) if name in files else catalog.source(name)
        for name in names
    ]


def sites_of(sources: Iterable[Source]) -> list[str]:
    """The catalog's sites and the hosts from which these sources are downloaded."""
    return list(dict.fromkeys(source.site for source in sources if source.site))


def _series_file(path: str, named: list[tuple[str, OwnSeries]], mirrors: Mapping[str, str]) -> SeriesFile:
    roles = listed(list(dict.fromkeys(role for role, _ in named)))
    series = tuple(dict.fromkeys(named))
    urls = [each.url for _, each in named if isinstance(each.url, SeriesUrl)]
    if not urls:
        return SeriesFile(path, path, "the user", "The user's", path, site="", remote="", series=series)
    url, secrets = urls[0], {each.secret_query for each in urls} - {""}
    if len(set(urls)) > 1 or len(secrets) > 1:
        raise InputError(
            f"The config gives {roles} different addresses that would be saved as the same file, {path}. "
            "They differ only in punctuation, or in a part of the query that is taken for a key. Write "
            "them alike if they are the same file. Otherwise save one yourself, and give it as `file`."
        )
    return SeriesFile(
        name=path,
        title=f"{roles} from {url.host}",
        publisher=url.host,
        licence="The publisher's terms of use",
        path=path,
        site=url.host,
        remote=url.on_mirror(mirrors),
        series=series,
        secret_query="".join(secrets),
    )
