"""The column dictionary describes every file and column of a run."""

import re
import shutil

import pandas as pd

from rstar.publish.dictionary import file_groups


def pattern(name, columns=()):
    """A regular expression for a name of the dictionary, in which <word> is a placeholder."""
    meanings = {"<n>": r"\d+", "<column>": f"(?:{'|'.join(map(re.escape, columns))})"}
    return re.sub(r"<\w+>", lambda word: meanings.get(word[0], "[^/]+"), re.escape(name))


def columns_of(path):
    table = pd.read_parquet(path) if path.suffix == ".parquet" else pd.read_csv(path, nrows=0)
    return [*filter(None, table.index.names), *table.columns]


def undescribed(results, families):
    """The files and columns that the dictionary lacks. `families` has the family of each model."""
    groups, missing = file_groups(), []
    for path in filter(lambda path: path.is_file(), results.rglob("[!.]*")):
        name = path.relative_to(results).as_posix()
        family = families.get(name.partition("/")[0])
        entries = [
            file
            for group in groups
            if (family in group.families if family else not group.families)
            for file in group.files
            for each in file.paths
            if re.fullmatch(pattern(group.folder + each) + ".+" * each.endswith("/"), name)
        ]
        if not entries:
            missing.append(name)
        elif known := [each for column in entries[0].columns for each in column.names]:
            described = "|".join(pattern(each, known) for each in known)
            missing += [
                f"{name}: {column}" for column in columns_of(path) if not re.fullmatch(described, column)
            ]
    return sorted(missing)


def test_every_file_and_column_of_a_whole_run_is_described(whole):
    families = {name: model.family for name, model in whole.settings.items()}
    assert undescribed(whole.folder / "results/now", families) == []


def test_a_new_file_or_column_is_noticed(whole, tmp_path):
    shutil.copytree(whole.folder / "results/now/lw", tmp_path / "lw")
    (tmp_path / "lw/new.json").touch()
    estimates = pd.read_parquet(tmp_path / "lw/estimates.parquet")
    estimates.assign(ustar=4.0, ustar_lower=3.0).to_parquet(tmp_path / "lw/estimates.parquet")
    assert undescribed(tmp_path, {"lw": "lw"}) == [
        "lw/estimates.parquet: ustar",
        "lw/estimates.parquet: ustar_lower",
        "lw/new.json",
    ]
