"""Which assumptions decide between two schemes: a rule that is fitted, and then checked."""

import itertools
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import special, stats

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
        return f"{self.name} {self.relation} {value}"

    def holds(self, worlds: pd.DataFrame) -> NDArray[np.bool_]:
        column = worlds[self.name]
        test = {"is above": column.gt, "is at most": column.le, "is": column.eq,
                "is not": column.ne}[self.relation]
        return np.asarray(test(self.value))


@dataclass(frozen=True)
class Rule:
    """Where all conditions hold, the side that wins less often does better than elsewhere."""

    conditions: list[Condition]
    inside: tuple[int, int]
    """Its wins and all worlds there, of those that were kept back. So is outside."""
    outside: tuple[int, int]

    @property
    def is_confirmed(self) -> bool:
        """By Fisher's exact test."""
        table = [[wins, count - wins] for wins, count in (self.inside, self.outside)]
        return bool(stats.fisher_exact(table, alternative="greater")[1] < LEVEL)


def _list_conditions(worlds: pd.DataFrame) -> list[Condition]:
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
        return np.asarray(special.xlogy(part, part) + special.xlogy(whole - part, whole - part)
                          - special.xlogy(whole, whole))

    return np.where(wins > count * won.mean(),
                    fit(wins, count) + fit(won.sum() - wins, len(won) - count), -np.inf)


def find_rule(worlds: pd.DataFrame, won: pd.Series) -> Rule | None:
    """The best one or two conditions on the first half of the worlds, counted on the second.

    There is none where one side wins too seldom to tell.
    """
    half = len(worlds) // 2
    fitted, wins = worlds.iloc[:half], np.asarray(won.iloc[:half])
    if min(wins.sum(), half - wins.sum()) < LEAST_WINS:
        return None
    conditions = _list_conditions(fitted)
    masks = np.array([condition.holds(fitted) for condition in conditions], np.float64)
    scores = _score((masks * wins) @ masks.T, masks @ masks.T, wins)
    pair = divmod(int(scores.argmax()), len(conditions))
    single = int(scores.diagonal().argmax())
    # The best of so many second conditions gains about this much by chance.
    needs_two = scores[pair] > scores[single, single] + np.log(len(conditions)) / 2
    chosen = [conditions[index] for index in ([*pair] if needs_two else [single])]
    inside = np.all([condition.holds(worlds.iloc[half:]) for condition in chosen], axis=0)
    kept = np.asarray(won.iloc[half:])
    return Rule(chosen, *((int(kept[part].sum()), int(part.sum())) for part in (inside, ~inside)))


def rank_assumptions(worlds: pd.DataFrame, difference: pd.Series) -> pd.Series:
    """Spearman's correlation of each with the difference, strongest first. A choice among names
    has that of its most telling name."""
    ranks = difference.rank()
    found = {}
    for name, column in worlds.items():
        numeric = pd.api.types.is_numeric_dtype(column)
        forms = [column.rank()] if numeric else [column == value for value in sorted(set(column))]
        labels = itertools.repeat(name) if numeric else (f"{name}: {value}"
                                                         for value in sorted(set(column)))
        options = {label: ranks.corr(form.astype(float)) for label, form in zip(labels, forms)
                   if form.nunique() > 1 and ranks.nunique() > 1}
        if options:
            best = max(options, key=lambda label: round(abs(float(options[label])), 9))
            found[best] = options[best]
    return pd.Series(found, dtype=float).sort_values(key=abs, ascending=False)
