"""Install pinned libraries and this checkout into the environment that runs this file: `make setup`.

uv is several times faster than pip, but does not read pip's configuration, in which many sites name their
mirror. So pip fetches uv, and uv is given pip's settings. If uv still fails, pip does the work.
"""

import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

# pip's setting, and the variable from which uv takes the same.
VARIABLES = {
    "index-url": "UV_DEFAULT_INDEX",
    "extra-index-url": "UV_EXTRA_INDEX_URL",
    "find-links": "UV_FIND_LINKS",
    "trusted-host": "UV_INSECURE_HOST",
    "proxy": "ALL_PROXY",
    "cert": "SSL_CERT_FILE",
    "client-cert": "SSL_CLIENT_CERT",
}

# The modules that a run loads only when it first uses them.
IMPORT_LAZY_LIBRARIES = """
import pandas, pyarrow.dataset, pyarrow.pandas_compat, pyarrow.parquet, openpyxl
import snakemake.cli, snakemake.executors.local, snakemake.workflow, smart_open, yte
pandas.DataFrame().to_csv()
snakemake.cli.get_argument_parser()
"""
IMPORT_RSTAR = """
import importlib, pkgutil, matplotlib.backends.backend_pdf, numba, scipy.signal, rstar
numba.njit(lambda: 0)()
for module in pkgutil.walk_packages(rstar.__path__, "rstar."):
    if not module.name.startswith("rstar._compat."):
        importlib.import_module(module.name)
"""


def pip_settings(listing: str) -> dict[str, str]:
    """From `pip config list`. The environment overrides the section install, and that the section global."""
    found = re.findall(r"^(global|install|:env:)\.([\w-]+)='(.*)'$", listing, re.MULTILINE)
    found.sort(key=lambda entry: ["global", "install", ":env:"].index(entry[0]))
    return {key: " ".join(value.replace("\\n", " ").split()) for _, key, value in found}


def for_uv(settings: dict[str, str]) -> tuple[list[str], dict[str, str]]:
    """Options and variables. Addresses may hold passwords, so they stay off the command line."""
    variables = {variable: settings[key] for key, variable in VARIABLES.items() if settings.get(key)}
    if "UV_FIND_LINKS" in variables:
        variables["UV_FIND_LINKS"] = variables["UV_FIND_LINKS"].replace(" ", ",")
    no_index = settings.get("no-index", "").lower() in ("1", "true", "yes", "on")
    # Like pip, look in every index that is named.
    return ["--index-strategy", "unsafe-best-match", *["--no-index"] * no_index], variables


def find_pip() -> list[str]:
    """That of the Python behind this environment, if it has one, since setting up another takes seconds."""
    base = Path(sys.base_prefix, "bin", f"python{sysconfig.get_python_version()}")
    theirs = [str(base), "-m", "pip", "--python", sys.executable]
    # Only a pip that is recent enough has --python.
    is_recent = "import pip, sys; sys.exit(float(pip.__version__[:4]) < 22.3)"
    if base.exists() and not subprocess.run([base, "-c", is_recent], capture_output=True).returncode:
        return theirs
    subprocess.run(
        [sys.executable, "-m", "ensurepip", "--default-pip"], check=True, stdout=subprocess.DEVNULL
    )
    return [sys.executable, "-m", "pip"]


def install(requirements: Path) -> None:
    steps = ["--requirement", str(requirements)], ["--no-build-isolation", "--editable", "."]
    (pin,) = re.findall(r"^uv==\S+", requirements.read_text(), re.MULTILINE)
    program = [*find_pip(), "--disable-pip-version-check"]
    listing = subprocess.run([*program, "config", "list"], capture_output=True, text=True).stdout
    options, variables = for_uv(pip_settings(listing))
    uv = [sys.executable, "-m", "uv", "pip", "install", "--quiet", "--no-deps", "--python", sys.executable]
    pip = [*program, "install", "--quiet", "--quiet", "--no-deps", "--no-compile"]
    try:
        subprocess.run([*pip, pin], check=True)
        for step in steps:
            subprocess.run([*uv, *options, *step], check=True, env=variables | os.environ)
    except subprocess.CalledProcessError:
        print("uv could not install the libraries, so pip does, which takes longer.", file=sys.stderr)
        for step in steps:
            subprocess.run([*pip, *step], check=True)


def write_bytecode() -> None:
    """Import rstar and its libraries once, so that Python stores their bytecode.

    Compiling every installed file would take a minute, and a run imports only a tenth of them. Leaving it
    to the first run is no alternative: where PYTHONDONTWRITEBYTECODE is set, as in many containers, every
    process of every run would compile its imports again.
    """
    # Two processes share the work. They start with different libraries, so that little is compiled twice.
    # Neither searches for garbage, while importing or at exit.
    programs = [f"import gc; gc.disable(){each}gc.freeze()" for each in (IMPORT_LAZY_LIBRARIES, IMPORT_RSTAR)]
    writing = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    running = [subprocess.Popen([sys.executable, "-c", program], env=writing) for program in programs]
    statuses = [process.wait() for process in running]
    if any(statuses):
        sys.exit("rstar is installed, but cannot be imported.")


if __name__ == "__main__":
    install(Path(sys.argv[1]))
    write_bytecode()
