"""Where one scheme beats another: a rule that is fitted to some worlds, and counted on others."""

import operator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
import scipy

LEAST_WINS = 5
"""Of each side, among the worlds that a rule is fitted to."""
LEVEL = 0.01


@dataclass(frozen=True)
class Condition:
    name: str
    relation: str
    value: float | str

    def __str__(self) -> str:
        value = self.value if isinstance(self.value, str) else f"{self.value:g}"
        exact = isinstance(self.value, str) or float(value) == self.value
        return f"{self.name} {self.relation} {value if exact else self.value}"

    def holds(self, worlds: pd.DataFrame) -> NDArray[np.bool_]:
        test = {"is above": operator.gt, "is at most": operator.le, "is": operator.eq,
                "is not": operator.ne}[self.relation]
        return np.asarray(test(worlds[self.name].to_numpy(), self.value))


def select(conditions: list[Condition], worlds: pd.DataFrame) -> NDArray[np.bool_]:
    """Where all of them hold, which is everywhere if there are none."""
    return np.asarray(np.all([np.ones(len(worlds), bool),
                              *(one.holds(worlds) for one in conditions)], axis=0))


def count_fitted(worlds: pd.DataFrame) -> int:
    """Rules are fitted to so many of the first worlds, and the others are held out."""
    return len(worlds) // 2


@dataclass(frozen=True)
class Rule:
    """Where all conditions hold, the side that wins less often does better than elsewhere."""

    conditions: list[Condition]
    inside: tuple[int, int]
    """Its wins and all worlds there, of those that were held out. So is outside."""
    outside: tuple[int, int]

    def __str__(self) -> str:
        return " and ".join(map(str, self.conditions))

    @property
    def names(self) -> list[str]:
        return [one.name for one in self.conditions]

    def get_others(self, condition: Condition) -> list[Condition]:
        return [one for one in self.conditions if one != condition]

    @property
    def predicts(self) -> bool:
        """By Fisher's exact test. That shows an association, and no cause."""
        table = [[wins, count - wins] for wins, count in (self.inside, self.outside)]
        return bool(scipy.stats.fisher_exact(table, alternative="greater")[1] < LEVEL)


def list_conditions(worlds: pd.DataFrame) -> list[Condition]:
    conditions = []
    for name, column in worlds.items():
        if pd.api.types.is_numeric_dtype(column) and column.nunique() > 2:
            cuts = np.quantile(column, np.linspace(0.05, 0.95, 19), method="lower")
            rough = {float(f"{cut:.2g}") for cut in cuts}
            conditions += [Condition(str(name), relation, cut)
                           for cut in sorted(rough if len(rough) > 4 else set(cuts.tolist()))
                           for relation in ("is above", "is at most")]
        else:
            conditions += [Condition(str(name), relation, value)
                           for relation in ("is", "is not") for value in sorted(set(column))]
    return conditions


def _score(wins: NDArray[np.float64], count: NDArray[np.float64],
           won: NDArray[np.bool_]) -> NDArray[np.float64]:
    """The log-likelihood of one rate of wins inside a box and a lower one outside."""
    def fit(part: NDArray[np.float64], whole: NDArray[np.float64]) -> NDArray[np.float64]:
        xlogy = scipy.special.xlogy
        return np.asarray(xlogy(part, part) + xlogy(whole - part, whole - part)
                          - xlogy(whole, whole))

    return np.where(wins > count * won.mean(),
                    fit(wins, count) + fit(won.sum() - wins, len(won) - count), -np.inf)


def count_rule(conditions: list[Condition], worlds: pd.DataFrame, won: pd.Series) -> Rule:
    half = count_fitted(worlds)
    inside, kept = select(conditions, worlds)[half:], np.asarray(won)[half:]
    return Rule(conditions,
                *((int(kept[part].sum()), int(part.sum())) for part in (inside, ~inside)))


def find_rule(worlds: pd.DataFrame, won: pd.Series) -> Rule | None:
    """The best one or two conditions on the first half of the worlds, counted on the second.

    There is none where one side wins too seldom to tell, or without any assumption.
    """
    half = count_fitted(worlds)
    fitted, wins = worlds.iloc[:half], np.asarray(won.iloc[:half])
    if min(wins.sum(), half - wins.sum()) < LEAST_WINS or worlds.columns.empty:
        return None
    conditions = list_conditions(fitted)
    masks = np.array([condition.holds(fitted) for condition in conditions], np.float64)
    scores = _score((masks * wins) @ masks.T, masks @ masks.T, wins)
    pair = divmod(int(scores.argmax()), len(conditions))
    single = int(scores.diagonal().argmax())
    # The best of so many second conditions gains about this much by chance.
    needs_two = scores[pair] > scores[single, single] + np.log(len(conditions)) / 2
    chosen = [conditions[index] for index in ([*pair] if needs_two else [single])]
    return count_rule(chosen, worlds, won)
