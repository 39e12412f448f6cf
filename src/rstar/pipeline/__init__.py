"""Provenance records, editions and acceptances, and the code that connects them to the workflow."""

ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
"""Set before numpy is imported. Jobs run side by side, and one thread sums in one order on any machine."""
QUIET = "RSTAR_QUIET"
"""Where this variable is set, jobs write to their logs alone."""
SUMMARISED = "RSTAR_SUMMARISED"
"""Where this variable is set, the `rstar` command prints the closing summary and sets the exit status."""
STARTED = "RSTAR_STARTED"
"""The run's name, which starts with its date. Jobs inherit it, since they may start after midnight."""
OFFLINE = "RSTAR_OFFLINE"
"""Where this variable is set, an unfinished vintage is taken as it is."""
HELD_STATUS = 3
"""The exit status of a held run under `review.strict`."""
FAILED_STATUS = 4
"""The exit status if every job has finished, but an economy, a grid or the track record has no estimate."""
