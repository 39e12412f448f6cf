"""What the benchmarks share."""

import sys
import time
from pathlib import Path

from rstar.sources.vintage import Vintage

SHARED = Path(__file__).resolve().parents[2] / "shared"


def real_vintage():
    """The June 2026 vintage. Without it, the benchmark ends with the reason."""
    folder = SHARED / "vintages" / "2026-06"
    if not folder.is_dir():
        print(f"{Path(sys.argv[0]).name}: skipped, for want of {folder}")
        sys.exit()
    return Vintage.open(folder)


def cpu_seconds(work, repeats=3):
    """The median CPU time of a call, and its result."""
    times = []
    for _ in range(repeats):
        began = time.process_time()
        result = work()
        times.append(time.process_time() - began)
    return sorted(times)[repeats // 2], result


def show(what, value, unit, target=None, peer=""):
    limit = "" if target is None else f"target {target}: {'met' if value <= target else 'MISSED'}"
    remarks = "; ".join(filter(None, [limit, peer]))
    print(f"{what}: {value:.3g} {unit}".rstrip() + (f" ({remarks})" if remarks else ""), flush=True)
