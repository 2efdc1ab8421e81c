"""The tasks that ended in a step. uav-mec-ended-tasks.cc writes them."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._simulator.worker import Numbers


class Words:
    """The names of the columns and all text that has stood in them, over one episode."""

    def __init__(self) -> None:
        self.all: list[str] = []
        self.columns: dict[str, tuple[int, str]] = {}
        """The place of each, and a letter for its kind."""

    def add(self, letters: Numbers) -> None:
        self.all += letters.astype(np.uint8).tobytes().decode(errors="replace").split("\0")[:-1]
        if not self.columns:
            # An empty word ends the names.
            names = self.all[:self.all.index("")]
            self.columns = {name[1:]: (place, name[0]) for place, name in enumerate(names)}


class Ended(Mapping[str, NDArray[Any]]):
    """An array for each column of tasks.csv, with the tasks in the order in which they ended."""

    def __init__(self, words: Words, rows: Numbers) -> None:
        self._words, self._rows = words, rows

    def of_site(self, site: int) -> "Ended":
        return Ended(self._words, self._rows[self._rows[:, -1] == site])

    def __getitem__(self, name: str) -> NDArray[Any]:
        place, kind = self._words.columns[name]
        values = self._rows[:, place]
        if kind == "t":
            return np.array([self._words.all[int(word)] for word in values.tolist()], str)
        return values.astype(np.int64) if kind == "i" else values

    def __iter__(self) -> Iterator[str]:
        return iter(self._words.columns)

    def __len__(self) -> int:
        return len(self._words.columns)

    def __repr__(self) -> str:
        return repr(dict(self))
