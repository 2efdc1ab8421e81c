"""The search for what decides between two cases: rules are fitted until runs confirm one."""

import itertools
from collections.abc import Callable

import pandas as pd

from .association import find_stand_ins
from .definition import Case, Sweep
from .interventions import MAX_TRIALS, Move, Reading, Trial, plan_moves
from .pair import Pair, get_difference, is_win
from .rules import Condition, Rule, count_rule, find_rule
from .worlds import World

Measure = Callable[[list[tuple[Case, World]]], list[Reading]]
"""Runs each case in its world."""


class Inquiry:
    """It tests the best rule, and fits another without the assumption that failed, while trials
    are left. Last it tests the assumptions that the worlds confound with those conditions."""

    def __init__(self, sweep: Sweep, worlds: pd.DataFrame, pair: Pair,
                 cases: tuple[Case, Case]) -> None:
        self.pair = pair
        self.worlds = worlds.loc[pair.difference.index]
        self._sweep, self._cases = sweep, cases
        self._won = is_win(pair.rarer, pair.difference)
        self.best_fit = find_rule(self.worlds, self._won)
        self.rule: Rule | None = None
        """The one that may be stated: it predicts, and runs confirm each of its conditions."""
        self.support: list[Trial] = []
        """The trial of each of those conditions."""
        self.trials: list[Trial] = []
        self._dropped: list[str] = []
        """The assumptions that were left out of later fits, since their trials failed."""
        self._open: list[tuple[Rule, Condition, list[Move]]] = []
        self._is_searching = True
        self._try(self.best_fit)

    @property
    def evidence(self) -> list[Trial]:
        """For each assumption that was moved, the trial that the rule rests on or else its best."""
        best = {trial.condition.name: trial
                for trial in sorted(self.trials, key=lambda trial: -trial.p_value)}
        return self.support + [
            best[name] for name in dict.fromkeys(trial.condition.name for trial in self.trials)
            if not (self.rule and name in self.rule.names)]

    def list_stand_ins(self) -> list[tuple[Trial, Condition]]:
        """Those for the conditions of the rule, or without one for all that were tested."""
        return [(trial, other) for trial in self.support or self.evidence
                for other in find_stand_ins(trial.rule, trial.condition, self.worlds)]

    def _start(self, tests: list[tuple[Rule, Condition]]) -> None:
        self._open = [(rule, one, plan_moves(self._sweep, self.worlds, rule, one))
                      for rule, one in tests[:MAX_TRIALS - len(self.trials)]]

    def _try(self, rule: Rule | None) -> None:
        if rule and rule.predicts and len(self.trials) + len(rule.conditions) <= MAX_TRIALS:
            self._start([(rule, one) for one in rule.conditions])
        else:
            self._end_search()

    def _salvage(self) -> None:
        """Without a whole rule, a condition that passed is one if it predicts by itself."""
        for trial in sorted(self.trials, key=lambda trial: trial.p_value):
            alone = count_rule([trial.condition], self.worlds, self._won)
            if not self.rule and trial.confirms and alone.predicts:
                self.rule, self.support = alone, [trial]

    def _end_search(self) -> None:
        self._is_searching = False
        self._salvage()
        moved = {trial.condition.name for trial in self.trials}
        confirmed = [trial.condition for trial in self.trials if trial.confirms]
        tests = []
        for trial, other in self.list_stand_ins():
            if other.name not in moved:
                moved.add(other.name)
                # A condition that failed would only leave this one fewer worlds.
                conditions = [other, *(one for one in trial.rule.get_others(trial.condition)
                                       if one in confirmed)]
                tests.append((count_rule(conditions, self.worlds, self._won), other))
        self._start(tests)

    @property
    def is_open(self) -> bool:
        return bool(self._open)

    def list_runs(self) -> list[tuple[Case, World]]:
        return [(case, move.after) for _, _, moves in self._open for move in moves
                for case in self._cases]

    def _judge(self, rule: Rule, condition: Condition, moves: list[Move],
               readings: list[tuple[Reading, Reading]]) -> Trial:
        numbers = [move.before.number for move in moves]
        difference = get_difference(*(pd.Series([both[side].cost for both in readings], numbers,
                                                float) for side in (0, 1)))
        gain = (is_win(self.pair.rarer, difference).astype(int)
                - self._won.loc[difference.index].astype(int))
        way = pd.Series([1 if move.enters else -1 for move in moves], numbers, int)
        return Trial(rule, condition, moves, readings, difference, gain * way.loc[gain.index])

    def take(self, readings: list[Reading]) -> None:
        """Those of list_runs, in its order."""
        both = zip(readings[::2], readings[1::2])
        trials = [self._judge(rule, condition, moves, list(itertools.islice(both, len(moves))))
                  for rule, condition, moves in self._open]
        self.trials += trials
        self._open = []
        weakest = max(trials, key=lambda trial: trial.p_value)
        if not self._is_searching:
            self._salvage()
        elif weakest.confirms:
            self.rule, self.support = weakest.rule, trials
            self._end_search()
        else:
            # Only one goes, since a false condition may have left a true one too few worlds.
            self._dropped.append(weakest.condition.name)
            self._try(find_rule(self.worlds.drop(columns=self._dropped), self._won))


def settle(inquiries: list[Inquiry], measure: Measure) -> None:
    """All pairs go in step, so that their runs are shared and made side by side."""
    while inquiries := [one for one in inquiries if one.is_open]:
        wanted = [one.list_runs() for one in inquiries]
        readings = iter(measure([run for runs in wanted for run in runs]))
        for one, runs in zip(inquiries, wanted):
            one.take(list(itertools.islice(readings, len(runs))))
