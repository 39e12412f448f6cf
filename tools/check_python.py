"""Stop `make setup` with a clear message if this Python is not supported. It must run on old Pythons too."""

import sys

OLDEST, NEWEST = (3, 11), (3, 14)


def refusal(version: tuple) -> str:
    """Why rstar cannot be installed on this version of Python, and what to do. Empty if it can be."""
    if OLDEST <= version <= NEWEST:
        return ""
    oldest, newest, found = (".".join(map(str, each)) for each in (OLDEST, NEWEST, version))
    reason = "which is too old" if version < OLDEST else "on which the library nlopt cannot be installed"
    return (
        f"rstar needs Python {oldest} to {newest}. This is Python {found}, {reason}.\n"
        f"Install a supported version and name it, for example: make setup PYTHON=python{newest}"
    )


if __name__ == "__main__":
    sys.exit(refusal(sys.version_info[:2]) or 0)
