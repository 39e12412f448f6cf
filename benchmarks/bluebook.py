"""CPU time for both small Bluebook models with all their Monte Carlo, imports and reading included."""

import os
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

from common import real_vintage

from rstar.core.seeds import generator
from rstar.data.inputs.bluebook import build
from rstar.models.bluebook import estimate, pool
from rstar.settings.bluebook import PoolSettings, SimpleSettings, SmallSettings

TARGET = 10

members = {}
for settings in (SimpleSettings(), SmallSettings()):
    name, started = settings.family, time.process_time()
    result = estimate(build(real_vintage(), settings), settings, generator(0, name))
    members[name] = pool.Member(name, name, result.estimates, result.standard_errors)
    print(f"{name}, {settings.draws} draws: {time.process_time() - started:.1f} CPU s")
pool.estimate(members, PoolSettings(), generator(0, "bluebook"))
print(f"Both, with imports and the pool: {time.process_time():.1f} CPU s (target {TARGET})")
