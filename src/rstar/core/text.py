"""Counts and lists in a sentence."""

from collections.abc import Sequence

_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def spelt(count: int) -> str:
    return _COUNTS[count] if count < len(_COUNTS) else str(count)


def counted(count: int, noun: str) -> str:
    return f"{spelt(count)} {noun}{'s' * (count != 1)}"


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
