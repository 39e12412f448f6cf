import errno
import json

import numpy as np
import pandas as pd
import pytest

from rstar.core import storage
from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import InputError, RstarError
from rstar.core.seeds import generator


@pytest.fixture
def table():
    frame = pd.DataFrame(
        {"rstar": np.arange(500.0)}, pd.period_range("1961-01", periods=500, freq="M", name="date")
    )
    frame.attrs["notes"] = ["λ"]
    return frame


def test_table_comes_back_and_other_readers_see_first_days(table, tmp_path):
    storage.write_table(table, tmp_path / "t.parquet")
    back = storage.read_table(tmp_path / "t.parquet")
    pd.testing.assert_frame_equal(back, table)
    assert back.attrs == table.attrs
    plain = pd.read_parquet(tmp_path / "t.parquet")
    assert (plain["date"][1], plain.attrs["format"]) == (pd.Timestamp("1961-02-01"), 1)


def test_full_disk_leaves_the_earlier_file(tmp_path):
    target = tmp_path / "result.txt"
    target.write_text("earlier")
    with pytest.raises(RstarError, match=r"result\.txt: No space left"), storage.atomic(target) as partial:
        partial.write_text("hal")
        raise OSError(errno.ENOSPC, "full")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.parametrize(
    "damage", [lambda b: b[:-40], lambda b: b[:300] + b"\xff\xfe" + b[302:], lambda b: b""]
)
def test_damaged_table_is_named(table, tmp_path, damage):
    path = tmp_path / "t.parquet"
    storage.write_table(table, path)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(InputError, match=r"t\.parquet is damaged.*Delete it"):
        storage.read_table(path)


def test_newer_format_is_refused(table, tmp_path):
    table.attrs["format"] = 2
    table.to_parquet(tmp_path / "t.parquet")
    with pytest.raises(InputError, match=r"format 2.*Upgrade"):
        storage.read_table(tmp_path / "t.parquet")


def test_diagnostics_are_strict_json(tmp_path):
    table = pd.DataFrame({"t": [1.5, np.nan]}, pd.Index(["a", "b"], name="name"))
    Diagnostics(["w"], ["n"], {"count": np.int64(3)}, {"Tests": table}).save(tmp_path / "d.json")
    json.loads((tmp_path / "d.json").read_text(), parse_constant=pytest.fail)
    back = Diagnostics.load(tmp_path / "d.json")
    assert (back.warnings, back.notes, back.facts) == (["w"], ["n"], {"count": 3})
    pd.testing.assert_frame_equal(back.tables["Tests"], table)


def test_streams_differ_by_seed_and_identity():
    draws = [
        generator(*key).random() for key in [(1, "a", 1), (1, "a", 1), (2, "a", 1), (1, "a", 2), (1, "a1")]
    ]
    assert draws[0] == draws[1]
    assert len(set(draws)) == 4
