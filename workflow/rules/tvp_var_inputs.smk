# What the rules of the time-varying VARs ask of the config.


def tvp_var_compiled(wildcards):
    """Input: the mark that the kernels for a model of this shape are compiled."""
    model = CONFIG.models[wildcards.model]
    return f"results/.compiled/tvp_var_{len(model.variables)}x{model.lags}"


def tvp_var_chains(wildcards):
    """Input: the record of each chain."""
    count = CONFIG.models[wildcards.model].sampler.chains
    return [f"{RESULTS}/chains/{number}" for number in range(1, count + 1)]


def tvp_var_minutes(work):
    """Resource: a run time that grows with the `work`, in minutes, that the sampler's settings ask for."""
    return lambda wildcards: 5 + int(work(CONFIG.models[wildcards.model].sampler))
