# Input functions and params of the rules in publish.smk.

from dataclasses import asdict
from types import SimpleNamespace

from rstar.errors import InputError
from rstar.paths import PACKAGE
from rstar.publish.provenance import Edition, check_inputs, read_provenance
from rstar.settings.config import resolved
from rstar.sources.vintage import DESCRIPTION_FILE

OWN_TABLES = {
    "lw": ["parameters.parquet", "stage3.parquet"],
    "tvp_var": ["parameters.parquet"],
    "bluebook_simple": ["parameters.parquet"],
    "bluebook_small": ["parameters.parquet"],
}
CURRENT = SimpleNamespace(vintage=VINTAGE)
PREVIOUS = previous_folder()
with clear_errors():
    if PREVIOUS and FOLDERS.setdefault(PREVIOUS.name, PREVIOUS) != PREVIOUS:
        raise InputError(f"vintage and previous are different folders, both named {VINTAGE}. Rename one.")


def planned(wildcards):
    """The models that the vintage can feed. It is an error if there are none."""
    with clear_errors():
        return plan(wildcards.vintage).runnable()


def tables_of(vintage, models):
    """The files of these models that the publishing reads."""
    return [
        f"results/{vintage}/{model}/{file}"
        for model in models
        for file in (
            "inputs.parquet",
            "estimates.parquet",
            "diagnostics.json",
            *OWN_TABLES.get(CONFIG.models[model].family, ()),
        )
    ]


def all_tables(wildcards):
    return tables_of(wildcards.vintage, planned(wildcards))


def all_figures(wildcards):
    return [f"results/{wildcards.vintage}/{model}/figures" for model in planned(wildcards)]


def model_settings(names):
    return {name: CONFIG.models[name].model_dump(mode="json") for name in names}


def models_planned(wildcards):
    return model_settings(planned(wildcards))


def summary_figures(name):
    return figure_folder("Summary", f"results/{{vintage}}/figures/{name}", name)


def source_state(wildcards, files):
    """Param: the vintage's folder, and a digest of the files that an input function names."""
    return {"folder": str(FOLDERS[wildcards.vintage]), "digest": digest(map(Path, files(wildcards)))}


def source_file(wildcards, name):
    """Input: a source's file, if the vintage has it."""
    vintage = plan(wildcards.vintage).vintage
    with clear_errors():
        return [ancient(str(vintage.path(name)))] if vintage.has(name) else []


def files_read(wildcards):
    files = [
        ancient(str(path)) for model in planned(wildcards) for path in plan(wildcards.vintage).files(model)
    ]
    own = [getattr(CONFIG.models[model], "baseline", None) for model in planned(wildcards)]
    return [
        *dict.fromkeys([*files, *files_compared(wildcards), *real_time_record(wildcards), *filter(None, own)])
    ]


def edition(wildcards):
    return (
        source_state(wildcards, files_read)
        | {"description": digest(FOLDERS[wildcards.vintage].glob(DESCRIPTION_FILE))}
        | asdict(Edition.of(plan(wildcards.vintage).vintage))
    )


def resolved_config():
    """Param: the config with `today` and `latest` replaced by what they stand for."""
    vintage = str(DAY or ("sample" if CONFIG.vintage == "sample" else FOLDER))
    return resolved(CONFIG) | {"vintage": vintage, "previous": PREVIOUS and str(PREVIOUS)}


def comparisons_possible(wildcards):
    has = plan(wildcards.vintage).vintage.has
    return {
        model: rule.model_dump()
        for model, rule in CONFIG.comparisons.items()
        if model in planned(wildcards) and has(rule.source)
    }


def results_compared(wildcards):
    return [
        f"results/{wildcards.vintage}/{model}/estimates.parquet" for model in comparisons_possible(wildcards)
    ]


def files_compared(wildcards):
    sources = dict.fromkeys(rule["source"] for rule in comparisons_possible(wildcards).values())
    return [path for name in sources for path in source_file(wildcards, name)]


@cache
def stored_previous():
    """The provenance of a finished run on the previous vintage. Its results are read, and never remade."""
    path = Path("results", PREVIOUS.name, "provenance.json")
    if PREVIOUS == FOLDER or not path.is_file():
        return None
    with clear_errors():
        stored = read_provenance(path)
        try:
            # The results alone are enough, where the folder that they came from has been archived.
            if PREVIOUS.is_dir() or vintage_folder(stored["config"]["vintage"]) != PREVIOUS:
                check_inputs(
                    {name: value for name, value in stored["inputs"].items() if not Path(name).is_absolute()},
                    PREVIOUS,
                )
        except InputError as error:
            raise InputError(
                f"{path.parent} was not made from {PREVIOUS}. {error} Rename the folder, or move those results away."
            ) from error
    return stored


def previous_models(wildcards):
    """The settings of the models that both vintages have."""
    if not PREVIOUS:
        with clear_errors():
            raise InputError("There is no previous vintage. Name one with --config previous=…")
    if stored := stored_previous():
        return {
            name: stored["config"]["models"][name] for name in stored["models"] if name in planned(wildcards)
        }
    return model_settings(name for name in plan(PREVIOUS.name).feeds if name in planned(wildcards))


def previous_results(wildcards):
    names = [] if PREVIOUS and stored_previous() else previous_models(wildcards)
    return tables_of(PREVIOUS.name, names)


def previous_state(wildcards):
    models, stored = previous_models(wildcards), stored_previous()
    return {"name": PREVIOUS.name, "models": models, "created": stored and stored["created"]}


def real_time_models(wildcards):
    return [model for model in CONFIG.real_time.models if model in plan(wildcards.vintage).feeds]


def real_time_model(wildcards):
    with clear_errors():
        if not real_time_models(wildcards):
            lacks = "; ".join(map(plan(wildcards.vintage).cause, CONFIG.real_time.models))
            raise InputError(f"real_time cannot run, for want of any of: {lacks}.")
    return real_time_models(wildcards)[0]


def real_time_file(name):
    return lambda wildcards: f"results/{wildcards.vintage}/{real_time_model(wildcards)}/{name}"


def real_time_settings(wildcards):
    model = CONFIG.models[real_time_model(wildcards)]
    return model.model_dump(mode="json", exclude={"title", "inputs", "draws", "r_seed"})


def real_time_record(wildcards):
    """Input: the New York Fed's record, which is of LW and not of HLW."""
    is_lw = real_time_models(wildcards) and CONFIG.models[real_time_model(wildcards)].workbook == "nyfed_lw"
    return source_file(wildcards, "nyfed_lw_real_time") if is_lw else []


def report_parts(wildcards):
    """Input: the tables of the report's optional sections."""
    wanted = {
        "comparisons": comparisons_possible(wildcards),
        "changes": PREVIOUS,
        "revisions": PREVIOUS,
        "real_time": CONFIG.real_time.in_report and real_time_models(wildcards),
    }
    return {part: f"results/{wildcards.vintage}/{part}.parquet" for part in wanted if wanted[part]}


def real_time_batches(wildcards):
    return [
        f"results/{wildcards.vintage}/real_time/batch_{n}.parquet" for n in range(CONFIG.real_time.batches)
    ]


def real_time_target(_):
    """Input. Like `model_steps`, this and the next ask for every step."""
    steps = model_steps(VINTAGE, real_time_model(CURRENT))
    return [f"results/{VINTAGE}/real_time.parquet", *real_time_batches(CURRENT), *steps]


def report_target(_):
    products = (
        "report.html",
        "estimates.xlsx",
        "estimates.csv",
        "estimates.parquet",
        "layouts",
        "provenance.json",
        "figures/overview",
    )
    parts = report_parts(CURRENT)
    files = [*(f"results/{VINTAGE}/{product}" for product in products), *parts.values()]
    files += [path for model in planned(CURRENT) for path in model_target(model)]
    if "real_time" in parts:
        files += real_time_batches(CURRENT)
    if PREVIOUS and not stored_previous():
        files += [path for model in previous_models(CURRENT) for path in model_steps(PREVIOUS.name, model)]
    return list(dict.fromkeys(files))


def say_what_was_made():
    for model, lack in plan(VINTAGE).left_out.items():
        print(f"Left out: {model}, for want of {lack}.", file=sys.stderr)
    page = Path("results", VINTAGE, "report.html")
    if page.is_file() and page.stat().st_mtime >= BEGAN:
        print(f"The report is {page.resolve()}", file=sys.stderr)
