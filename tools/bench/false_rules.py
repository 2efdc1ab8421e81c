"""Measures how often a study states a rule on an assumption without effect, and a true one.

Costs are synthetic, so that the causes are known. The worlds and the search are the package's.
Run it as: PYTHONPATH=python python3 tools/bench/false_rules.py [STUDIES]
"""

import random
import sys

import pandas as pd
from uavmec._study.contest import tabulate_worlds
from uavmec._study.definition import Case, Sweep
from uavmec._study.inquiry import Inquiry, settle
from uavmec._study.interventions import Reading
from uavmec._study.pair import Pair
from uavmec._study.rules import Rule
from uavmec._study.worlds import Assumption, World, draw_worlds

ASSUMPTIONS = 12
CASES = (Case("s", {"scheme": "a"}, {}), Case("s", {"scheme": "b"}, {}))


def make_sweep(dice: random.Random, count: int) -> Sweep:
    """A third of the assumptions are choices of two. Random keys give each study a scrambling."""
    keys = [f"x{dice.getrandbits(48)}" for _ in range(ASSUMPTIONS)]
    assumptions = [Assumption(key, {end: {key: end} for end in "01" if choice}, (0, 1), False,
                              False, {}) for key in keys for choice in [dice.random() < 1 / 3]]
    return Sweep({}, list(CASES), assumptions, draw_worlds(assumptions, range(1, count + 1), {}))


def judge(rule: Rule | None, causes: list[str]) -> str:
    """A rule is true if it names only causes, though it may lack one."""
    if not (rule and rule.predicts):
        return "none"
    return "true" if set(rule.names) <= set(causes) else "false"


def run_study(seed: str, count: int, effective: int, sigma: float) -> tuple[str, str, int]:
    """The verdict on the best fit by the held-out worlds alone, that on the stated rule, and the
    number of intervention runs.

    a is 5% cheaper than b where all causes are above a half and else 5% dearer. Normal noise of
    sigma percent is drawn anew whenever any flag changes, so a move may change the winner by
    chance.
    """
    dice = random.Random(seed)
    sweep = make_sweep(dice, count)
    causes = [one.key for one in dice.sample(sweep.assumptions, effective)]

    def get_percent(world: World) -> float:
        noise = random.Random(f"{seed} {world.number} {world.flags}").gauss(0, sigma)
        if not causes:
            return noise
        return noise + (-5 if all(float(world.flags[key]) > 0.5 for key in causes) else 5)

    worlds = tabulate_worlds(sweep)
    pair = Pair("a", "b", pd.Series(map(get_percent, sweep.worlds), worlds.index))
    inquiry = Inquiry(sweep, worlds, pair, CASES)
    settle([inquiry], lambda runs: [Reading(100 + get_percent(world) * (case is CASES[0]))
                                    for case, world in runs])
    return (judge(inquiry.best_fit, causes), judge(inquiry.rule, causes),
            2 * sum(len(trial.moves) for trial in inquiry.trials))


def main(studies: int) -> None:
    print(f"Of {studies} studies in each row:")
    print("worlds causes noise (%) | false: held out stated | true: held out stated | mean runs")
    for count in (32, 64, 200):
        for effective, sigma in ((0, 3), (1, 3), (2, 3), (1, 10)):
            fitted, stated, runs = zip(*(
                run_study(f"{count} {effective} {sigma} {number}", count, effective, sigma)
                for number in range(studies)))
            counts = [verdicts.count(kind)
                      for kind in ("false", "true") for verdicts in (fitted, stated)]
            print("{:6} {:6} {:9} | {:15} {:6} | {:14} {:6} | {:9.0f}".format(
                count, effective, sigma, *counts, sum(runs) / studies), flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 500)
