# Input functions and params of the rules in bluebook.smk.


def results_fed(file):
    """Input: one file of each model that feeds this one."""
    return lambda wildcards: [
        f"results/{wildcards.vintage}/{model}/{file}" for model in feed(wildcards).models
    ]


def members_pooled(wildcards):
    """Param: the name, family and title of each of those models, in the same order."""
    return [[model, CONFIG.models[model].family, CONFIG.title(model)] for model in feed(wildcards).models]


def baseline_file(wildcards):
    """Input: the user's own forecast, if there is one."""
    path = CONFIG.models[wildcards.model].baseline
    with clear_errors():
        if path and not Path(path).is_file():
            raise RstarError(f"models.{wildcards.model}.baseline: there is no file {Path(path).absolute()}.")
    return [path] if path else []
