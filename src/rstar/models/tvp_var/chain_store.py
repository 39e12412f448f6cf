"""A chain's files: blocks of draws, and the checkpoint from which it resumes.

Blocks have a row for each quantity and a column for each draw, so that pooling can read a few dates of
every draw, and never has all the draws in memory.
"""

import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from rstar.core.errors import InputError
from rstar.core.storage import FilePath, atomic
from rstar.settings.tvp_var import TvpVarSettings

TERMINAL_DRAWS = 800
"""About how many draws of the last date's coefficients are saved with the results."""


class BlockRows:
    """The rows of a block. A draw that `stable_only` drops has NaN for its natural rates and drifts."""

    def __init__(self, settings: TvpVarSettings, dates: int):
        self.stars = slice(0, len(settings.stars) * dates)
        """Each natural rate at each date."""
        self.drifts = slice(self.stars.stop, self.stars.stop + 1 + len(settings.variables))
        """The trace of Q, then the diagonal of W."""
        self.explosive = slice(self.drifts.stop, self.drifts.stop + 2)
        """The share of dates at which the VAR is explosive, and whether the last is one. NaN: not tested."""
        self.rows = self.explosive.stop


class DamagedChainError(InputError):
    """A file of the chain in `folder` is not as it was written. `sample_chain` starts such a chain again."""

    def __init__(self, file: Path) -> None:
        super().__init__(file)
        self.file, self.folder = file, file.parent

    def __str__(self) -> str:
        return f"{self.file} is damaged or missing. Run again, and the chain will be computed again."


class ChainStore:
    """The files of one chain. A block counts only once the saved state lists it."""

    def __init__(self, folder: FilePath, limit: int | None = None):
        """Only the first `limit` draws are read."""
        self.folder, self._limit = Path(folder), limit
        self._blocks: list[tuple[int, int]] = []
        """Each block's number of draws and its checksum."""

    @property
    def draws(self) -> int:
        return sum(draws for draws, _ in self._blocks)

    def exists(self) -> bool:
        return self._state_file.exists()

    def append(self, block: np.ndarray) -> None:
        with atomic(self._block_file(len(self._blocks))) as partial:
            partial.write_bytes(block.data)
        self._blocks.append((block.shape[1], zlib.crc32(block.data)))

    def save(self, state: dict[str, np.ndarray]) -> None:
        write_arrays(state | {"blocks": np.array(self._blocks, np.int64)}, self._state_file)

    def state(self) -> dict[str, np.ndarray]:
        try:
            state = read_arrays(self._state_file)
        except InputError as error:
            raise DamagedChainError(self._state_file) from error
        # This array is written last, so an archive whose index was cut short lacks it.
        if "blocks" not in state:
            raise DamagedChainError(self._state_file)
        return state

    def load(self) -> dict[str, np.ndarray]:
        """Check every block, and return the state."""
        state = self.state()
        self._blocks = [(draws, checksum) for draws, checksum in state["blocks"].tolist()]
        for number, (_, checksum) in enumerate(self._blocks):
            path = self._block_file(number)
            if not path.is_file() or zlib.crc32(path.read_bytes()) != checksum:
                raise DamagedChainError(path)
        return state

    def read(self, rows: slice) -> np.ndarray:
        """These rows of every draw."""
        count = rows.stop - rows.start
        blocks = [
            np.fromfile(self._block_file(number), np.float32, count * draws, offset=4 * rows.start * draws)
            for number, (draws, _) in enumerate(self._blocks)
        ]
        return np.hstack([block.reshape(count, -1) for block in blocks])[:, : self._limit]

    @property
    def _state_file(self) -> Path:
        return self.folder / "state.npz"

    def _block_file(self, number: int) -> Path:
        return self.folder / f"block{number}.float32"


def chain_folders(folder: FilePath, settings: TvpVarSettings) -> list[Path]:
    return [Path(folder, str(number)) for number in range(1, settings.sampler.chains + 1)]


def write_arrays(arrays: dict[str, Any], path: FilePath) -> None:
    with atomic(path) as partial:
        np.savez(partial, **arrays)


def read_arrays(path: FilePath, rebuilt_with: FilePath | None = None) -> dict[str, np.ndarray]:
    try:
        # numpy checks an array's checksum only if its header, which may be damaged too, leads to its end.
        with zipfile.ZipFile(path) as archive:
            if name := archive.testzip():
                raise zipfile.BadZipFile(f"{name} has a wrong checksum")
        with np.load(path) as arrays:
            return dict(arrays)
    # zipfile takes damage for encryption or for another compression, and then raises those errors.
    except (OSError, EOFError, ValueError, RuntimeError, zlib.error, zipfile.BadZipFile) as error:
        raise InputError(
            f"{path} is damaged or missing. Delete {rebuilt_with or path} and run again."
        ) from error
