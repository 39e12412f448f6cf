"""R's bvarsv on a VAR's data, lags and priors, for the race in `tvp_var.py`. R finds it through R_LIBS.

Its sampler runs as published, but starts from one of our posterior draws: from its own starting values it can
stay stuck for thousands of sweeps. Only its sweeps are timed. We project its draws to r* at no cost to it.
"""

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from rstar.models.tvp_var.projection import Projector

SCRIPT = """
read <- function(name) unname(as.matrix(read.table(name)))
given <- as.list(setNames(scan("settings", quiet = TRUE), c("p", "tau", "k_Q", "k_S", "k_W", "pQ", "nrep")))
set.seed(as.integer(commandArgs(TRUE)))
start <- sapply(c("Qdraw", "Wdraw", "Ht", "Sigtdraw"), read, simplify = FALSE)
start$Sblockdraw <- lapply(paste0("S", 1:(nrow(start$Wdraw) - 1)), read)

# Three lines go into a copy of its function: to start, to write each draw, and to read the clock.
sampler <- bvarsv::bvar.sv.tvp
steps <- as.list(body(sampler))
loop <- which(sapply(steps, function(step) startsWith(deparse(step)[1], "for (irep in")))
steps[[loop]][[4]] <- call("{", steps[[loop]][[4]], quote(writeBin(c(Btdraw), draws, size = 4)))
steps[[loop]] <- bquote({
  list2env(start, environment())
  seconds <<- sum(system.time(.(steps[[loop]]))[1:2])
})
body(sampler) <- as.call(steps)
environment(sampler) <- list2env(
  list(start = start, draws = file("draws", "wb"), seconds = NA), parent = asNamespace("bvarsv")
)
options <- list(Y = read("y"), nf = 1, nburn = 0, thinfac = given$nrep)
invisible(capture.output(do.call(compiler::cmpfun(sampler), c(options, given))))
close(environment(sampler)$draws)
cat(environment(sampler)$seconds)
"""


def blas():
    """The BLAS that R uses, or None if there is no R with bvarsv."""
    if not shutil.which("Rscript"):
        return None
    probe = ["Rscript", "-e", 'library(bvarsv); cat(extSoftVersion()[["BLAS"]])']
    done = subprocess.run(probe, capture_output=True, text=True)
    return None if done.returncode else Path(done.stdout).name


def chain(problem, settings, state, sweeps, seed):
    """The CPU seconds of these sweeps from `state`, and r* as (date, draw)."""
    (dates, states), n, prior = state.theta.shape, len(state.W), settings.prior
    # It orders the coefficients by lag and then by equation, after all the constants.
    ours = np.arange(states).reshape(n, -1)
    order = np.r_[ours[:, 0], ours[:, 1:].reshape(n, -1, n).swapaxes(0, 1).ravel()]
    roots = state.roots()
    tables = {
        "y": problem.y,
        "settings": [
            *(settings.lags, settings.training_periods),
            *(prior.k_q, prior.k_s, prior.k_w, settings.nu_q, sweeps),
        ],
        "Qdraw": state.Q[np.ix_(order, order)],
        "Wdraw": state.W,
        "Ht": (roots @ roots.mT).reshape(-1, n),
        "Sigtdraw": state.h.T,
        **{f"S{j}": state.S[j, :j, :j] for j in range(1, n)},
    }
    with TemporaryDirectory() as folder:
        for name, table in tables.items():
            np.savetxt(Path(folder, name), table)
        Path(folder, "chain.R").write_text(SCRIPT)
        seconds = float(subprocess.check_output(["Rscript", "chain.R", str(seed)], cwd=folder))
        draws = np.fromfile(Path(folder, "draws"), np.float32).reshape(sweeps, dates, states)
    project = Projector(problem.y, problem.levels, settings)
    return seconds, np.column_stack([project(theta[:, order.argsort()])[0] for theta in draws])
