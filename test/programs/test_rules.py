"""A rule is a claim of cause, and is stated only if interventions confirm it."""

import math
import random
import shlex
from pathlib import Path

import pandas as pd
import pytest
from conftest import call, rows, study, summary
from scipy import stats
from uavmec._report.finding import explain
from uavmec._study.association import find_aliased
from uavmec._study.contest import Contest
from uavmec._study.definition import read_study
from uavmec._study.inquiry import settle
from uavmec._study.interventions import Reading

# The first and the twelfth dimension of Sobol's sequence halve the first 32 points alike.
ALIASED = """[flags]
fidelity = "analytic"
slots = 10
[sweeps.s]
worlds = 32
nlosGain = { among = [0.2, 0.2000001] }
""" + "".join(f"{flag} = {{ from = {value}, to = {value * 1.02} }}\n" for flag, value in {
    "height": 100, "area": 400, "V": 500, "gamma": 0.5, "txPower": 0.1, "maxSpeed": 30,
    "meanSpeed": 1, "speedSigma": 2, "memory": 0.8, "deadline": 0.98}.items()) + """\
computeBudget = { among = [5, 45] }
scheme = ["ojoa", "ocq"]
"""


def read_flags(command):
    return dict(word[2:].split("=") for word in shlex.split(command)[1:])


@pytest.mark.long
def test_a_study_names_the_cause_and_not_its_alias():
    printed = study(ALIASED, "--jobs=1").stdout
    worlds = pd.read_csv("studies/s/worlds.csv", index_col="world")
    assert len(worlds.groupby(["nlosGain", "computeBudget"])) == 2
    (pair,) = rows("studies/s/pairs.csv")
    assert pair["rule"] in ("computeBudget is 5", "computeBudget is 45")
    assert "nlosGain and computeBudget" in pair["aliased"]
    assert "cannot tell computeBudget from nlosGain" in pair["finding"]
    assert pair["finding"] in printed
    assert pair["finding"] in Path("studies/s/report.html").read_text()

    # An intervention is a held-out world with its run number, and one other flag.
    results = pd.read_csv("studies/s/results.csv")
    assert len(results) == 64 and len(worlds) == 32 and pair["worlds"] == "32"
    moves = rows("studies/s/interventions.csv")
    assert sorted(int(move["world"]) for move in moves) == sorted([*range(17, 33)] * 2)
    for move in moves:
        flags, world = read_flags(move["first_command"]), worlds.loc[int(move["world"])]
        assert flags["RngRun"] == move["world"]
        assert [flag for flag in flags if flag in world and float(flags[flag]) != world[flag]
                ] == move["condition"].split()[:1]
    costs = []
    for side in ("first", "second"):
        call(*shlex.split(moves[-1][f"{side}_command"]))
        costs.append(float(summary()["mean_cost"]))
    assert float(moves[-1]["percent_after"]) == pytest.approx(100 * (costs[0] / costs[1] - 1))

    # A study that was stopped before its last interventions makes only those.
    tables = {path: path.read_bytes() for path in Path("studies/s").glob("*.csv")}
    for path in sorted(Path("studies/s/runs").iterdir(), key=lambda one: one.stat().st_mtime)[96:]:
        path.unlink()
    assert [line.partition(": ")[2] for line in study(ALIASED, "--jobs=1").stdout.splitlines()[:3]
            ] == ["64 done before, 0 to do", "32 done before, 0 to do", "0 done before, 32 to do"]
    assert all(path.read_bytes() == content for path, content in tables.items())


def read_sweep(text=ALIASED, count=None):
    Path("s.toml").write_text(text)
    return read_study("s.toml", count).sweeps["s"]


def test_the_worlds_are_those_of_release_0_3():
    assert [[world.drawn[key] for key in ("nlosGain", "height", "deadline", "computeBudget")]
            for world in read_sweep().worlds[::15]] == [
                ["0.2000001", 101.536, 0.986539, "45"],
                ["0.2000001", 100.764, 0.985059, "45"],
                ["0.2", 101.614, 0.999425, "5"]]


def inquire(wins, text=ALIASED, count=None):
    """wins says from a world's flags and number whether ocq is cheaper, or is None to refuse it."""
    sweep = read_sweep(text, count)

    def get_cost(labels, world):
        won = wins({flag: float(value) for flag, value in world.flags.items()}, world.number)
        return math.nan if won is None else 1 if labels["scheme"] == "ojoa" else 1.5 - won

    class Results:
        def values(self, name, labels, column):
            return pd.Series({world.number: get_cost(labels, world) for world in sweep.worlds})

        def select(self, name, labels):
            return []

    contest = Contest("s", sweep, Results())
    settle(contest.inquiries,
           lambda runs: [Reading(get_cost(case.labels, world)) for case, world in runs])
    return contest.inquiries[0], explain(contest, contest.inquiries[0])


def is_poor(flags):
    return flags["computeBudget"] == 5


def list_poor_worlds():
    return [world.number for world in read_sweep().worlds if world.flags["computeBudget"] == "5"]


def is_as_sampled(flags):
    return is_poor(flags) == (flags["nlosGain"] == 0.2)


@pytest.mark.parametrize("cause, value, alias", [("nlosGain", 0.2000001, "computeBudget"),
                                                 ("computeBudget", 5, "nlosGain")])
def test_either_of_two_aliases_is_found_and_the_other_is_moved_too(cause, value, alias):
    inquiry, finding = inquire(lambda flags, _: flags[cause] == value)
    assert str(inquiry.rule) == f"{cause} is {value}"
    assert {trial.condition.name: trial.counts for trial in inquiry.trials} == {
        cause: (16, 0), alias: (0, 0)}
    assert f"Moving only {alias} changed the winner as predicted in 0 of 16" in finding


def test_two_aliases_that_both_matter_are_both_named():
    poor = list_poor_worlds()
    # Either one, moved alone, turns the winner.
    _, finding = inquire(lambda flags, number: (number in poor) == is_as_sampled(flags))
    assert "so it matters too" in finding and "does not confirm" not in finding


@pytest.mark.parametrize("wins, words", [
    (lambda flags, _: is_poor(flags) and is_as_sampled(flags), "in 8 of 16 worlds"),
    (lambda flags, _: is_poor(flags) if is_as_sampled(flags) else None, "No world could be run")])
def test_aliases_that_interventions_cannot_separate_give_no_rule(wins, words):
    inquiry, finding = inquire(wins)
    assert inquiry.best_fit.predicts and inquiry.rule is None
    assert finding.startswith("No rule") and words in finding
    assert "nor the interventions can tell nlosGain from computeBudget" in finding


@pytest.mark.parametrize("agreeing, opposed", [(9, 0), (10, 0), (12, 1), (11, 1)])
def test_a_condition_is_tested_exactly_at_a_sixth_of_one_percent(agreeing, opposed):
    poor_worlds = list_poor_worlds()

    def wins(flags, number):
        poor = number in poor_worlds
        before = poor != (number > 32 - opposed)
        changes = number <= 16 + agreeing or number > 32 - opposed
        return before != (is_poor(flags) != poor and changes)

    inquiry, _ = inquire(wins)
    tosses = agreeing + opposed
    p = sum(math.comb(tosses, heads) for heads in range(agreeing, tosses + 1)) / 2**tosses
    trials = [trial for trial in inquiry.trials if trial.condition.name == "computeBudget"]
    assert (trials[0].counts, trials[0].p_value) == ((agreeing, opposed), pytest.approx(p))
    assert (inquiry.rule is not None) == (p < 0.01 / 6)


def test_each_of_two_conditions_is_moved_where_the_other_holds():
    inquiry, _ = inquire(lambda flags, _: is_poor(flags) and flags["V"] > 505, count=128)
    assert sorted(inquiry.rule.names) == ["V", "computeBudget"]
    (trial,) = (trial for trial in inquiry.support if trial.condition.name == "V")
    assert trial.moves and all(move.after.flags["computeBudget"] == "5" for move in trial.moves)


def test_what_follows_through_times_is_named():
    text = ALIASED.replace("scheme =", 'uavCpu = { among = [1e9], times = "computeBudget" }\n'
                           "scheme =")
    _, finding = inquire(lambda flags, _: flags["uavCpu"] < 1e10, text)
    assert "Moving computeBudget, and with it uavCpu through times," in finding


def test_chance_changes_of_the_winner_confirm_no_alias():
    inquiries = [inquire(lambda flags, _: is_poor(flags) != (
        random.Random(f"{seed} {flags}").random() < 0.05))[0] for seed in range(20)]
    assert sum("nlosGain" in one.best_fit.names and one.best_fit.predicts for one in inquiries) > 10
    stated = [one.rule.names for one in inquiries if one.rule]
    assert len(stated) > 10 and all(names == ["computeBudget"] for names in stated)


def test_aliases_are_those_with_a_high_rank_correlation():
    worlds = inquire(lambda flags, _: False)[0].worlds
    sizes, names = abs(stats.spearmanr(worlds)[0]), list(worlds)
    expected = {(names[row], names[column]): sizes[row, column]
                for column in range(12) for row in range(column) if sizes[row, column] >= 0.5}
    assert len(expected) > 1 and find_aliased(worlds) == pytest.approx(expected)
