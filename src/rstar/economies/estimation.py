"""One model on one economy, as `rstar estimate` fits it, with the outcome kept in a folder."""

from pathlib import Path
from typing import Any

from rstar.economies.economy import Economy, Extract
from rstar.economies.survey import table_of
from rstar.errors import InputError, RstarError
from rstar.settings.config import Config, laid_over
from rstar.settings.economies import OneEconomy
from rstar.single import Request, carry_out
from rstar.storage import file_digest, write_json, write_table


def estimate(economy: Economy, model: str, own: OneEconomy, config: Config, folder: Path) -> str:
    """Returns why the model has no estimate of it, if so. That is an outcome too, and stops no other job."""
    account: list[str] = []
    failure, table = economy.fault, None if economy.fault else _unchanged(economy)
    if table is not None:
        try:
            outcome = carry_out(_request(economy, table, model, own, config, account))
        except RstarError as error:
            failure = str(error)
        else:
            write_table(outcome.table, folder / "inputs.parquet")
            write_table(outcome.result.estimates, folder / "estimates.parquet")
            write_table(outcome.result.parameters, folder / "parameters.parquet")
            outcome.result.diagnostics.save(folder / "diagnostics.json")
    write_json({"economy": economy.name, "account": account, "failure": failure}, folder / "outcome.json")
    return failure


def _unchanged(economy: Economy) -> Any:
    """The job's record has the table's digest from when the run began."""
    table = table_of(economy)
    if (table.digest if isinstance(table, Extract) else file_digest(table)) != economy.digest:
        raise InputError(f"The table of {economy.name} in {economy.file} changed during the run. Run again.")
    return table


def _request(
    economy: Economy, table: Any, model: str, own: OneEconomy, config: Config, account: list[str]
) -> Request:
    return Request(
        model,
        table,
        laid_over(config, {"models": own.models}) if own.models else config,
        sheet=None if economy.by else economy.sheet or own.sheet,
        columns={role: heading for role, heading in own.columns.items() if heading},
        seasonally_adjust=bool(own.seasonally_adjust),
        tell=account.append,
    )
