"""`snakemake --lint`, without its request for a conda environment on each rule.

Every job must run in the environment that started the run, because its record lists those libraries'
versions. environment.yml makes that one environment.
"""

import re
import subprocess
import sys

WAIVED = re.compile(
    r"^    \* Specify a conda environment or container for each rule\..*\n(      .*\n)*", re.M
)

command = [sys.executable, "-m", "snakemake", "--lint", "--workflow-profile", "none"]
done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
left = re.sub(r"^Lints for .*\n(\n|\Z)", "", WAIVED.sub("", done.stdout), flags=re.M).strip()
sys.exit(left if done.returncode and left else 0)
