"""Run a shell script whose `rstar` commands run in this process, which has the libraries loaded already."""

import os
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from tests.helpers.runs import rstar

# The function leaves its arguments and environment in files, and waits for the command's status.
FORWARD_RSTAR = """
rstar() {{
    local status
    printf '%s\\0' "$PWD" "$@" > "{folder}/arguments"
    env -0 > "{folder}/environment"
    echo >&{request}
    read -r status <&{reply}
    cat "{folder}/stderr" >&2
    cat "{folder}/stdout"
    return "$status"
}}
trap 'printf %s "$PWD" > "{folder}/last_folder"' EXIT
"""


def run_shell(script):
    """Run it with bash until a command fails. Return the status and all the output. A `cd` lasts."""
    (requests_in, requests_out), (replies_in, replies_out) = os.pipe(), os.pipe()
    with (
        TemporaryDirectory() as name,
        os.fdopen(requests_in) as requests,
        os.fdopen(replies_out, "w") as replies,
    ):
        folder = Path(name)
        function = FORWARD_RSTAR.format(folder=folder, request=requests_out, reply=replies_in)
        with (folder / "output").open("w") as output:
            shell = subprocess.Popen(
                ["bash", "-e", "-o", "pipefail", "-c", function + script],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                pass_fds=(requests_out, replies_in),
                env=os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"},
            )
        os.close(requests_out)
        os.close(replies_in)
        for _ in requests:
            print(_answer(folder), file=replies, flush=True)
        os.chdir((folder / "last_folder").read_text(encoding="utf-8"))
        return shell.wait(), (folder / "output").read_text(encoding="utf-8")


def _answer(folder):
    def entries(name):
        return (folder / name).read_text(encoding="utf-8").split("\0")[:-1]

    directory, *arguments = entries("arguments")
    with chdir(directory), patch.dict(os.environ, [entry.split("=", 1) for entry in entries("environment")]):
        result = rstar(*arguments)
    (folder / "stdout").write_bytes(result.stdout_bytes)
    (folder / "stderr").write_bytes(result.stderr_bytes)
    return result.exit_code
