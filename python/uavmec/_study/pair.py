"""Two cases of a sampled sweep, and which of them wins each world."""

from dataclasses import dataclass

import pandas as pd
import scipy

TIE_PERCENT = 0.1


def get_difference(first: pd.Series, second: pd.Series) -> pd.Series:
    """One cost against another in percent, in the worlds that have both."""
    first, second = first.dropna().align(second.dropna(), join="inner")
    # Where no task arrived, both cost nothing.
    return (100 * (first / second - 1)).fillna(0)


def is_win(side: int, difference: pd.Series) -> pd.Series:
    """side is 0 for the first case and 1 for the second."""
    return difference > TIE_PERCENT if side else difference < -TIE_PERCENT


@dataclass(frozen=True)
class Pair:
    first: str
    second: str
    difference: pd.Series
    """The first's cost against the second's in percent, by world."""

    @property
    def wins(self) -> tuple[int, int]:
        return int(is_win(0, self.difference).sum()), int(is_win(1, self.difference).sum())

    @property
    def rarer(self) -> int:
        """The side that wins less often, of whose wins a rule speaks."""
        return int(self.wins[1] <= self.wins[0])

    def get_interval(self, side: int) -> tuple[float, float]:
        """Wilson's, for the percentage of worlds that a side wins."""
        interval = scipy.stats.binomtest(self.wins[side],
                                         len(self.difference)).proportion_ci(method="wilson")
        return 100 * interval.low, 100 * interval.high
