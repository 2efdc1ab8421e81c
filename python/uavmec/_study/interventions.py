"""Tests one condition of a rule, by running worlds again with only its assumption moved."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from .definition import Sweep
from .rules import LEVEL, Condition, Rule, count_fitted, select
from .worlds import World, make_world

MAX_MOVES = 40
"""The worlds that are run again for one condition."""
MAX_TRIALS = 6
"""The conditions that are tested for one pair."""
TRIAL_LEVEL = LEVEL / MAX_TRIALS
"""Bonferroni's correction."""
LEAST_CHANGES = math.ceil(-math.log2(TRIAL_LEVEL))
"""The fewest changes of winner that can confirm a condition."""


@dataclass(frozen=True)
class Move:
    before: World
    after: World
    enters: bool
    """Whether the condition holds after the move. Else it held before."""

    @property
    def changed(self) -> list[str]:
        """The flags that differ, among them those that follow through times."""
        before, after = self.before.flags, self.after.flags
        return [flag for flag in before | after if before.get(flag) != after.get(flag)]


@dataclass(frozen=True)
class Reading:
    """One case in a moved world."""

    cost: float
    """NaN if the run was refused or failed."""
    command: str = ""
    message: str = ""


@dataclass(frozen=True)
class Trial:
    rule: Rule
    condition: Condition
    moves: list[Move]
    readings: list[tuple[Reading, Reading]]
    """The pair's two cases after each move."""
    difference: pd.Series
    """As a pair's, after each move that has both runs. So is effect."""
    effect: pd.Series
    """1 if the rule's side wins only inside the condition, -1 if only outside, and else 0."""

    @property
    def counts(self) -> tuple[int, int]:
        """The moves that changed the winner as the rule says, and those that did the opposite."""
        return int((self.effect > 0).sum()), int((self.effect < 0).sum())

    @property
    def p_value(self) -> float:
        """Of McNemar's exact test, one-sided."""
        agreeing, opposed = self.counts
        return float(scipy.stats.binom.sf(agreeing - 1, agreeing + opposed, 0.5))

    @property
    def confirms(self) -> bool:
        return self.p_value < TRIAL_LEVEL


def plan_moves(sweep: Sweep, worlds: pd.DataFrame, rule: Rule, condition: Condition) -> list[Move]:
    """Moves the first held-out worlds in which the rest of the rule holds across the condition.

    Who won has no part in the choice, or the test would not be exact. A world gets the value of the
    next one on the other side. So the value is typical of that side, its files are in the bundle,
    and pairs with similar conditions ask for the same runs.
    """
    key = next(one.key for one in sweep.assumptions if one.name == condition.name)
    by_number = {world.number: world for world in sweep.worlds}
    inside, others = condition.holds(worlds), rule.get_others(condition)
    # A second condition on the same assumption must hold after the move too.
    allowed = select([one for one in others if one.name == condition.name], worlds)
    places = np.flatnonzero(select(others, worlds))
    moves = []
    for place in places[places >= count_fitted(worlds)][:MAX_MOVES]:
        donors = np.flatnonzero(allowed & (inside != inside[place]))
        if len(donors):
            donor = donors[np.searchsorted(donors, place) % len(donors)]
            world, other = by_number[worlds.index[place]], by_number[worlds.index[donor]]
            # times names only flags that all cases share.
            moved = make_world(sweep.assumptions, world.number,
                               world.drawn | {key: other.drawn[key]}, sweep.cases[0].flags)
            moves.append(Move(world, moved, not inside[place]))
    return moves
