"""Provenance records, editions and acceptances, and the code that connects them to the workflow."""

ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
"""Set these before numpy is imported. Jobs run side by side, and one thread gives the same sums anywhere."""
QUIET = "RSTAR_QUIET"
"""If this variable is set, jobs write to their logs and not to the terminal."""
SUMMARISED = "RSTAR_SUMMARISED"
"""If this variable is set, the `rstar` command prints the closing summary and sets the exit status."""
STARTED = "RSTAR_STARTED"
"""The variable with the run's start time, which is its name. A job takes today's date from it."""
OFFLINE = "RSTAR_OFFLINE"
"""If this variable is set, nothing is downloaded, and an unfinished vintage is used as it is."""
HELD_STATUS = 3
"""The exit status of a held run under `review.strict`."""
FAILED_STATUS = 4
"""The exit status if every job has finished, but an economy, a grid or the track record has no estimate."""
