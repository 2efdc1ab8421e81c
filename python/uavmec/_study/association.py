"""What goes together in the sampled worlds. None of it shows a cause."""

import itertools

import numpy as np
import pandas as pd

from .rules import Condition, Rule, list_conditions, select

ALIASED = 0.5
"""The least rank correlation of two ranges whose halves coincide."""
ALIKE = 0.8
"""The phi coefficient of two even splits that agree in nine worlds of ten."""


def _list_forms(name: str, column: pd.Series) -> dict[str, pd.Series]:
    """The ranks of a number, or an indicator for each name, by label. Constants are left out."""
    forms = ({name: column.rank()} if pd.api.types.is_numeric_dtype(column) else
             {f"{name}: {value}": column == value for value in sorted(set(column))})
    return {label: form.astype(float) for label, form in forms.items() if form.nunique() > 1}


def rank_assumptions(worlds: pd.DataFrame, difference: pd.Series) -> pd.Series:
    """Spearman's correlation of each with the difference, strongest first. A choice among names
    has that of its most telling name."""
    ranks = difference.rank()
    found = {}
    for name, column in worlds.items():
        options = {label: ranks.corr(form) for label, form in _list_forms(name, column).items()
                   if ranks.nunique() > 1}
        if options:
            best = max(options, key=lambda label: round(abs(float(options[label])), 9))
            found[best] = options[best]
    return pd.Series(found, dtype=float).sort_values(key=abs, ascending=False)


def find_aliased(worlds: pd.DataFrame) -> dict[tuple[str, str], float]:
    """Each two assumptions that go together, with the size of their rank correlation."""
    forms = {name: _list_forms(name, column).values() for name, column in worlds.items()}
    sizes = {(first, second): max((round(abs(float(np.corrcoef(one, other)[0, 1])), 9)
                                   for one in forms[first] for other in forms[second]), default=0)
             for first, second in itertools.combinations(forms, 2)}
    return {names: size for names, size in sizes.items() if size >= ALIASED}


def find_stand_ins(rule: Rule, condition: Condition, worlds: pd.DataFrame) -> list[Condition]:
    """The conditions on other assumptions that split the worlds as this one does, or nearly, where
    the rest of the rule holds. Each assumption gives its closest, and the closest comes first."""
    worlds = worlds[select(rule.get_others(condition), worlds)]
    split = condition.holds(worlds)
    likeness = {one: round(float(np.corrcoef(split, other)[0, 1]), 9)
                for one in list_conditions(worlds.drop(columns=rule.names))
                if split.std() * (other := one.holds(worlds)).std() > 0}
    closest: dict[str, Condition] = {}
    for one in sorted(likeness, key=lambda one: -likeness[one]):
        if likeness[one] >= ALIKE:
            closest.setdefault(one.name, one)
    return list(closest.values())
