"""Estimates one model for one economy, as `rstar estimate` does, and saves the outcome in a folder."""

import shlex
from dataclasses import replace
from pathlib import Path
from typing import Any

from rstar.core.errors import InputError, RstarError
from rstar.core.findings import typed
from rstar.core.storage import file_digest, write_json, write_table
from rstar.own_data.economies.discovery import table_of
from rstar.own_data.economies.economy import Economy, PartialBook
from rstar.own_data.one_table import EstimateRequest, estimate_table
from rstar.settings.config import Config, with_overrides
from rstar.settings.economies import OneEconomy


def estimate(economy: Economy, model: str, own: OneEconomy, config: Config, folder: Path) -> str:
    """Save the estimate and return '', or save and return why there is none. A failure stops no other job."""
    account: list[str] = []
    kept: dict[str, Any] = {"economy": economy.name, "failure": economy.fault, "account": account}
    if not economy.fault:
        request = _request(economy, model, own, config, account)
        try:
            outcome = estimate_table(request)
        except RstarError as error:
            kept["failure"] = _with_own_command(str(error), economy)
        else:
            write_table(outcome.table, folder / "inputs.parquet")
            write_table(outcome.result.estimates, folder / "estimates.parquet")
            write_table(outcome.result.parameters, folder / "parameters.parquet")
            report = outcome.result.diagnostics
            report.warnings = [
                replace(each, remedy=_with_own_command(each.remedy, economy))
                for each in typed(report.warnings)
            ]
            report.save(folder / "diagnostics.json")
            kept["start_change"] = getattr(outcome.result, "start_change", None)
    write_json(kept | {"own_settings": own.models.get(model, {})}, folder / "outcome.json")
    return kept["failure"]


def _with_own_command(advice: str, economy: Economy) -> str:
    """For a long table, advise `rstar economies` in place of `rstar estimate`, which cannot read one."""
    if not economy.by:
        return advice
    options = ["--by", economy.by, *(["--sheet", economy.sheet] if economy.sheet else [])]
    return advice.replace("rstar estimate ", f"rstar economies {shlex.join(options)} ")


def _unchanged(economy: Economy, encoding: str | None) -> Any:
    """The economy's table. It must still have the digest that was recorded when the run began."""
    table = table_of(economy, encoding)
    if (table.digest if isinstance(table, PartialBook) else file_digest(table)) != economy.digest:
        raise InputError(f"The table of {economy.name} in {economy.file} changed during the run. Run again.")
    return table


def _request(
    economy: Economy, model: str, own: OneEconomy, config: Config, account: list[str]
) -> EstimateRequest:
    # The economies of a long table share its file, and so its encoding.
    encoding = config.economies.encoding if economy.by else own.encoding
    return EstimateRequest(
        model,
        _unchanged(economy, encoding),
        with_overrides(config, {"models": own.models}) if own.models else config,
        sheet=None if economy.by else economy.sheet or own.sheet,
        columns={role: heading for role, heading in own.columns.items() if heading},
        seasonally_adjust=bool(own.seasonally_adjust),
        forms={role: form for role, form in own.forms.items() if form},
        options=["--seasonally-adjust"] * bool(own.seasonally_adjust),
        tell=account.append,
        encoding=encoding,
    )
