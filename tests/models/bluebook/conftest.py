import openpyxl
import pandas as pd
import pytest

from .simulation import simulated_economy

REFERENCE_NAMES = {
    "rff": "real_rate",
    "rbaa": "real_bond_rate",
    "gstar": "potential_growth",
    "eqprem": "equity_premium",
    "govsrp": "surplus",
    "target_rebased": "surplus_target",
    "core_inflation_ma4": "core_inflation",
}


@pytest.fixture(scope="session")
def reference(shared):
    """A quarterly reference table by name."""

    def read(name):
        table = pd.read_csv(shared / "reference" / "bluebook" / f"{name}.csv")
        table.index = pd.PeriodIndex(table.pop("quarter"), freq="Q", name="date")
        return table

    return read


@pytest.fixture(scope="session")
def reference_inputs(reference):
    """The reference's inputs in our names. Keywords choose other columns, as in output_gap="gap_cbo"."""
    table = reference("inputs_quarterly")
    names = {ours: theirs for theirs, ours in REFERENCE_NAMES.items()}
    return lambda **chosen: pd.DataFrame({ours: table[theirs] for ours, theirs in (names | chosen).items()})


@pytest.fixture(scope="session")
def write_workbook():
    def write(path, sheets):
        book = openpyxl.Workbook(write_only=True)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        path.parent.mkdir(exist_ok=True)
        book.save(path)
        return path

    return write


@pytest.fixture(scope="session")
def economy():
    return simulated_economy()
