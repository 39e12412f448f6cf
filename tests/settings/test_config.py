import pytest
import yaml

from rstar.core.errors import InputError
from rstar.settings.config import Config, load_config, resolved


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "my.yaml").write_text(text)
        return load_config([tmp_path / "my.yaml"])

    return load


def test_variant_extends_a_model_and_null_removes_one(load):
    config = load(
        "models: {late: {extends: hlw_canada, sample_start: 1980Q1}, hlw_us: null}\nvintage: 2026-06-30"
    )
    assert (config.models["late"].inputs.economy, config.title("late")) == ("CA", "late")
    assert "hlw_us" not in config.models
    assert "hlw_us" not in config.comparisons
    assert config.vintage == "2026-06-30"


def test_resolved_config_gives_itself_again(load):
    config = load(
        "models: {late: {extends: kansas_city, lags: 3}, hlw_us: null}\ncomparisons: {lw: null}\nseed: 7"
    )
    assert load(yaml.safe_dump(resolved(config))) == config


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("vintge: today", "vintge: unknown key. Did you mean vintage?"),
        ("on_request: [kansas_cty]", "on_request: there is no model kansas_cty"),
        ("on_request: [frbus]", "models.greenbook needs frbus, which on_request leaves out"),
        ("on_request: [lw]", "headline.models needs lw, which on_request leaves out"),
        (
            "economies: {each: {SE: {models: {hlw_bayes: {anchored: true}}}}}",
            "anchored would make this a different",
        ),
        ("models: {lw: {drws: 3}}", "models.lw.drws: unknown key. Did you mean draws?"),
        ("models: {lw: {draws: -1}}", "models.lw.draws: Input should be greater than or equal to 0, not -1"),
        ("models: {lw: {sample_end: 2019-12}}", "models.lw.sample_end: write a quarter, such as 1961Q1"),
        ("models: {lw: {sample_start: 2000Q1, sample_end: 1990Q1}}", "models.lw: sample_end must come after"),
        (
            "models: {lw: {inputs: {covid: {end: 2030Q1}}}}",
            "models.lw.inputs.covid: start, end and zero_from",
        ),
        ("models: {lw: {initial_stage2: {mean: [1, 2]}}}", "initial_stage2.mean must have 6 entries"),
        ("models: {kansas_cty: {lags: 2}}", "models.kansas_cty: a new model needs"),
        ("models: {x: {extends: y}}", "models.x.extends: there is no model y"),
        ("models: {x: {extends: y}, y: {extends: x}}", "extend each other"),
        ("models: {../x: {extends: lw}}", "models.../x: a model's name"),
        ("models: {report: {extends: lw}}", "models.report: that name is reserved"),
        ("comparisons: {lx: {source: richmond, tolerances: {rstar: 1}}}", "comparisons.lx: there is no such"),
        (
            "comparisons: {lw: {tolerances: {rstar_one_sided: 0}}}",
            "comparisons.lw.tolerances.rstar_one_sided",
        ),
        ("real_time: {models: [frbus]}", "frbus is not a model of the lw family"),
        ("real_time: {models: [lw_replicaton]}", "lw_replicaton is not a model"),
        (
            "comparisons: {lw: {tolerances: {rstar_onesided: 1}}}",
            "comparisons.lw: tolerances names rstar_onesided",
        ),
        ("comparisons: {lw_standard: {source: richmond, tolerances: {rstar: 1}}}", "another family"),
        ("models: {lw_standard: {sample_end: 2022Q1}}", "sample_end comes after inputs.end"),
        ("models: {lw: {initial_stage1: {covariance: [[1, 2], [2, 1]]}}}", "positive semi-definite"),
        (
            "models: {kansas_city: {sampler: {draws: 10000000000}}}",
            "models.kansas_city.sampler.draws: Input should be less than or equal to 10000000,",
        ),
        ("seed: [", "Cannot read the config file"),
        ("- 1", "must contain keys and values"),
    ],
)
def test_fault_names_its_key(load, text, message):
    with pytest.raises(InputError) as error:
        load(text)
    assert message in str(error.value)


def test_every_count_that_decides_time_or_memory_has_a_limit():
    def unlimited(node, key=""):
        if isinstance(node, list):
            return {found for each in node for found in unlimited(each, key)}
        if not isinstance(node, dict):
            return set()
        if node.get("type") == "integer" and not node.keys() & {
            "maximum",
            "exclusiveMaximum",
            "enum",
            "const",
        }:
            return {key}
        keys = node.get("properties", {})
        found = unlimited([each for each in node.values() if each is not keys], key)
        return found.union(*(unlimited(each, f"{node['title']}.{name}") for name, each in keys.items()))

    # These cost the same at any size. They are a seed, degrees of freedom, and thresholds for the data.
    assert unlimited(Config.model_json_schema()) == {
        "Config.seed",
        "PriorSettings.nu_q",
        "PriorSettings.extra_freedom",
        "ImputationSettings.max_consecutive",
        "ImputationSettings.max_total",
        "ReviewSettings.late",
    }
