"""The whole workflow against the loopback publishers, from an empty folder."""

import datetime as dt
import shutil
from pathlib import Path

import pandas as pd
import pytest
import yaml

from rstar.core.storage import read_table
from rstar.data.sources.catalog import SITES, SOURCES
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import load_config
from tests.helpers.runs import drawing_first_charts_only, make, refusal, rstar

from .loopback import KEY, Publishers, answer, environment


def config_for(server, *models, **download):
    """Only these models, cut down to their last stage, and every address on the loopback server."""
    short = {"draws": 100, "lambda_g": 0.06, "lambda_z": 0.03}
    entries = {name: short if name in models else None for name in load_config().models}
    return {"models": entries, "download": {"addresses": server.addresses, "backoff_seconds": 0} | download}


def set_environment(monkeypatch, server, key=""):
    for name, value in environment(server, key).items():
        monkeypatch.setenv(name, value)


def estimates(folder, model):
    (path,) = folder.glob(f"results/*/{model}/estimates.parquet")
    return read_table(path)


@pytest.mark.parametrize("site", SITES)
def test_download_rule_alone(every_publisher, tmp_path, monkeypatch, site):
    """Each fetches its own publisher's files as they are served, and sealing finds the others missing."""
    monkeypatch.chdir(tmp_path)
    # The name of the run must be known beforehand.
    monkeypatch.setattr("rstar.pipeline.adapter.workflow.SnakemakeAdapter.started", f"{dt.date.today()}_run")
    set_environment(monkeypatch, every_publisher)
    config, day = config_for(every_publisher, "lw") | {"vintage": "today"}, dt.date.today()
    notes, folder = Path(f"logs/{day}/download/{day}_run"), Path(f"resources/vintages/{day}")
    make(config, notes / f"{site}.txt")
    for other in SITES:
        (notes / f"{other}.txt").touch()
    make(config, f"{notes}.txt", "--allowed-rules", "seal_vintage")

    manifest = Vintage.open(folder).manifest
    own = {source.path for source in SOURCES.values() if source.site == site}
    assert set(manifest.files) == own and not manifest.finished
    assert set(manifest.missing) == {source.path for source in SOURCES.values()} - own
    assert all(f"{file} is missing" in Path(f"{notes}.txt").read_text() for file in manifest.missing)
    for file in own:
        if (served := every_publisher.folder / file).exists():
            assert (folder / file).read_text("latin-1").split() == served.read_text("latin-1").split()


@pytest.mark.thorough
def test_the_rule_graph_has_a_rule_for_each_publisher(workflow, server, tmp_path):
    config = config_for(server, "lw") | {"vintage": "today"}
    graph = workflow(tmp_path, "--rulegraph", config=config, env=environment(server)).stdout
    assert all(
        f'"{rule}"' in graph for rule in ("download_fred", "download_bea", "download_oxcgrt", "seal_vintage")
    )
    assert not server.requests


@pytest.mark.thorough
@drawing_first_charts_only()
def test_a_keyless_refresh_finishes_what_it_can_and_resumes(workflow, server, tmp_path, monkeypatch):
    unserved = [name for name, source in SOURCES.items() if not (server.folder / source.path).exists()]
    config = config_for(server, "lw_standard", "hlw_us", skip=unserved)
    monkeypatch.chdir(tmp_path)
    set_environment(monkeypatch, server)

    server.fail("/oxcgrt/", answer(503))
    output = workflow(tmp_path, "--config", "vintage=today", config=config, cores=16).stdout
    (folder,) = (tmp_path / "resources/vintages").glob("2*")
    assert abs(dt.date.fromisoformat(folder.name) - dt.date.today()).days <= 1
    assert estimates(tmp_path, "lw_standard")["rstar_two_sided"].between(-2, 8).all()
    assert not list(tmp_path.glob("results/*/hlw_us"))
    ending = output[output.rindex("Finished") :]
    assert (
        f"{SOURCES['oxcgrt'].path} is missing" in ending and "HTTP 503" in ending and "unfinished" in ending
    )
    assert server.throttled == 0

    config |= {"vintage": folder.name, "draft": True}
    server.faults.clear()
    server.requests.clear()
    # The next run asks again, though its target is up to date, and leaves that target alone.
    target = f"results/{folder.name}/lw_standard/estimates.parquet"
    made = (tmp_path / target).stat().st_mtime_ns
    make(config, "lw_standard")
    assert [request.site for request in server.requests] == ["oxcgrt"]
    assert Vintage.open(folder).manifest.finished and (tmp_path / target).stat().st_mtime_ns == made

    def state():
        return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in folder.rglob("*.*")}

    before = state()
    inputs = f"results/{folder.name}/hlw_us/inputs.parquet"
    make(config, inputs, "--forceall")
    assert read_table(tmp_path / inputs)["covid"].max() > 70
    make(config, "--delete-all-output")
    assert not list(tmp_path.glob("results/*/*/estimates.parquet"))
    assert state() == before and len(server.requests) == 1

    (folder / "fred/GDPC1.csv").chmod(0o644)
    (folder / "fred/GDPC1.csv").write_text("edited")
    assert "GDPC1.csv has changed" in refusal(config)


@pytest.mark.thorough
def test_a_vintage_served_by_the_api_gives_the_estimates_of_its_folder(
    workflow, shared, tmp_path, monkeypatch
):
    folder = shutil.copytree(shared / "vintages/2026-06", tmp_path / "served/2026-06")
    for each in (folder, folder / "fred"):
        each.chmod(0o755)
    shutil.copytree(shared / "vintages/2026-06-more", folder, dirs_exist_ok=True)
    original, day = Vintage.open(folder), str(dt.date.today())
    with Publishers(original.folder) as server:
        set_environment(monkeypatch, server, KEY)
        config, target = config_for(server, "lw"), "results/{}/outside.parquet"
        output = workflow(
            tmp_path / day, target.format(day), config=config | {"vintage": day}, cores=16
        ).stdout
        (tmp_path / original.name).mkdir()
        monkeypatch.chdir(tmp_path / original.name)
        output += make(
            config | {"vintage": str(original.folder), "draft": True}, target.format(original.name)
        )
    assert server.throttled == 0 and server.asked("/fred_api/") and not server.asked("graph.csv")
    downloaded = Vintage.open(tmp_path / day / "resources/vintages" / day)
    assert list(filter(downloaded.has, SOURCES)) == list(filter(original.has, SOURCES))
    served, read = (estimates(tmp_path / name, "lw") for name in (day, original.name))
    pd.testing.assert_frame_equal(served, read, check_exact=True)
    outside = read_table(tmp_path / day / f"results/{day}/outside.parquet").set_index(["measure", "date"])
    assert outside.loc["fomc", "2026-03-18"].tolist() == pytest.approx([1.1, 0.9, 1.5])
    assert outside.loc["tips", "2026-04-01"]["value"] == pytest.approx(2.54, abs=0.005)

    written = [path for path in tmp_path.rglob("*") if path.is_file()]
    assert KEY not in output and not [path for path in written if KEY.encode() in path.read_bytes()]


@pytest.mark.thorough
@drawing_first_charts_only()
def test_a_refused_core_file_holds_the_run_by_name_and_can_be_accepted_offline(shared, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Publishers(shared / "vintages/2026-06") as server:
        server.fail(SOURCES["nyfed_lw"].remote, answer(403))
        # Reading the real-time workbook would take as long as all the rest. The test above downloads it.
        config = config_for(server, "lw", skip=["nyfed_lw_real_time"]) | {"real_time": {"in_report": False}}
        Path("my.yaml").write_text(yaml.safe_dump(config))
        set_environment(monkeypatch, server, KEY)
        done = rstar("run", "--vintage", "today", "--configfile", "my.yaml", "--strict")
        assert done.exit_code == 3, done.stderr
        (hold,) = (line for line in done.stdout.splitlines() if SOURCES["nyfed_lw"].path in line)
        assert hold.startswith("Hold:") and hold.endswith("[download]") and "HTTP 403" in hold
        server.requests.clear()
        done = rstar("accept", "today", "download", "--by", "Head of research", "--reason", "Known outage.")
        assert done.exit_code == 0 and not server.requests
        assert "accepted download" in done.stdout and "[download]" not in done.stdout
