"""Studies over sampled worlds: the design, the statistics, and what is refused."""

import math
import shlex
import shutil
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import call, rows, study
from uavmec._base import SHIPPED, InputError
from uavmec._study.association import rank_assumptions
from uavmec._study.definition import read_study
from uavmec._study.rules import find_rule

RANGES = """[flags]
fidelity = "analytic"
slots = 3
[sweeps.s]
worlds = 16
noise = { from = 1e-13, to = 1e-9, log = true }
uavs = { from = 1, to = 2 }
uds = { from = 2, to = 5, times = "uavs" }
gamma = { from = 0, to = 1 }
place = { among = [{ label = "even" }, { label = "corner", hotspot = 50 }] }
scheme = ["serial", "elc"]
"""


def draw(text, count=None):
    Path("s.toml").write_text(text)
    return read_study("s.toml", count).sweeps["s"].worlds


def test_the_design_fills_each_range_and_each_pair_evenly():
    worlds = draw(RANGES, 256)
    places = np.array([[(math.log10(float(world.flags["noise"])) + 13) / 4,
                        float(world.flags["gamma"])] for world in worlds])
    # Rounding to four digits may move a world over an edge. Chance would be off by about 8.
    for column in places.T:
        assert np.abs(np.histogram(column, 16, (0, 1))[0] - 16).max() <= 1
    assert np.abs(np.histogram2d(*places.T, 4, [(0, 1)] * 2)[0] - 16).max() <= 1
    assert Counter((world.flags["uavs"], int(world.flags["uds"]) / int(world.flags["uavs"]))
                   for world in worlds) == {(uavs, each): 32
                                            for uavs in "12" for each in range(2, 6)}
    assert Counter(world.flags.get("hotspot") for world in worlds) == {None: 128, "50": 128}


def test_a_world_stays_what_it_is():
    worlds = draw(RANGES, 40)
    assert draw(RANGES) == worlds[:16] and draw("first_run = 25\n" + RANGES) == worlds[24:]
    more = draw(RANGES.replace("scheme =", "V = { from = 1, to = 9 }\nscheme ="))
    assert all(world.flags.items() < other.flags.items() for world, other in zip(worlds, more))


def test_the_report_follows_from_the_runs_and_more_worlds_keep_them():
    assert "32 to do" in study(RANGES).stdout
    assert "32 done before, 8 to do" in study(RANGES, "--runs=20").stdout
    results = pd.read_csv("studies/s/results.csv")
    same = results.groupby("RngRun")[["noise", "uds", "gamma", "hotspot", "tasks"]].nunique()
    assert (same == 1).all(axis=None) and list(same.index) == list(range(1, 21))
    costs = results.pivot(index="RngRun", columns="scheme", values="mean_cost")
    change = 100 * (costs.serial / costs.elc - 1)
    (pair,) = rows("studies/s/pairs.csv")
    wins = (change < -0.1).sum()
    assert 0 < wins < 20 and int(pair["first_wins"]) == wins
    # Wilson's interval.
    centre = (wins + 1.96**2 / 2) / (20 + 1.96**2)
    half = 1.96 * math.sqrt(wins * (20 - wins) / 20 + 1.96**2 / 4) / (20 + 1.96**2)
    assert [float(pair[name]) for name in (
        "first_wins_percent_low", "first_wins_percent_high", "median_percent",
        "first_worst_percent", "second_worst_percent")] == pytest.approx(
            [100 * (centre - half), 100 * (centre + half), change.median(), change.max(),
             change.min()], abs=0.01)
    call(*shlex.split(pair["second_worst_command"]))
    assert float(rows("results/summary.csv")[0]["mean_cost"]) == pytest.approx(
        costs.elc[change.idxmin()], rel=1e-12)
    assert pair["finding"] in Path("studies/s/report.html").read_text()
    assert [float(world["cost of elc"]) for world in rows("studies/s/worlds.csv")
            ] == pytest.approx(list(costs.elc))
    assert Path("studies/s/s.pair-1.pdf").is_file()


def test_a_refused_world_is_counted_and_shown():
    done = study(RANGES.replace("scheme =", "area = { among = [30, 400] }\nscheme ="))
    worlds = rows("studies/s/worlds.csv")
    refused = [world for world in worlds if (world["place"], world["area"]) == ("corner", "30")]
    assert f"refused {len(refused)} of the 16 sampled scenarios" in done.stderr and refused
    assert all(("--hotspot=50" in world["refused"]) == (world in refused) for world in worlds)
    assert rows("studies/s/pairs.csv")[0]["worlds"] == str(16 - len(refused))
    assert f"refused {len(refused)} of these" in Path("studies/s/report.html").read_text()


CLAIMS = """claims = true
[flags]
fidelity = "analytic"
slots = 2
hotspot = 50
""" + "".join(f"""[sweeps.{name}]
worlds = 4
area = {{ among = [30, 400] }}
scheme = ["elc", "era", "flp", "ocq", "ojoa"]
""" for name in ("time-w", "size-w")) + '"minBits,maxBits" = [2e5, 4e5, 6e5]\n'


@pytest.mark.long
def test_the_sizes_of_claims_may_be_many_and_their_refused_worlds_are_shown():
    study(CLAIMS)
    assert "2 of these scenarios in the sweep size-w" in Path("studies/s/report.html").read_text()
    with pytest.raises(InputError, match="sweeps.size-x: its lists make 15 cases"):
        draw(CLAIMS + CLAIMS[CLAIMS.index("[sweeps.size-w]"):].replace("size-w", "size-x"))


@pytest.mark.parametrize("line, cause", [
    ("V = { from = 9, to = 1 }", "s.toml:12: sweeps.s.V: it goes from 9 to 1"),
    ("V = { from = 0, to = 1, log = true }", "above 0 on a log scale"),
    ("V = { from = 1 }", "sweeps.s.V: expected from and to"),
    ("V = { from = 1, too = 2 }", "sweeps.s.V.too: unknown"),
    ("V = { from = '1k', to = 2 }", "sweeps.s.V.from: found '1k'"),
    ("V = { from = 1, to = nan }", "sweeps.s.V.to"),
    ("V = { among = [] }", "sweeps.s.V: expected at least one"),
    ("V = { among = 3 }", "sweeps.s.V: expected among with a list"),
    ("V = { from = 1, to = 2, times = 'area' }", "sweeps.s.V.times: found 'area'"),
    ("V = { from = 1, to = 2, times = 'hotspot' }", "sweeps.s.V.times"),
    ("V = { from = 1, to = 2, times = { uds = 9000 } }", "too large"),
    ("slots = { from = 1.5, to = 4 }", "expected whole numbers"),
    ("hotspot = { from = 1, to = 2 }", "hotspot is set twice"),
    ("RngRun = { from = 1, to = 2 }", "sweeps.s.RngRun"),
    ("V = [1, 2, 3, 4, 5, 6, 7]", "14 cases"),
    ("[sweeps.t]\nV = { from = 1, to = 2 }", "sweeps.t.V: expected a number of worlds"),
    ("[sweeps.t]\nworlds = 5", "sweeps.t.worlds: expected a number of worlds"),
    ("[sweeps.'../t']\nworlds = 5\nV = { from = 1, to = 2 }", "it names files"),
])
def test_a_bad_range_is_refused_with_its_key(line, cause):
    with pytest.raises(InputError) as error:
        draw(RANGES + line)
    assert cause in str(error.value)


@pytest.mark.parametrize("old, new, cause", [
    ("to = 1 }", "to = 1.01 }", "sweeps.s.gamma: --gamma=1.01: expected"),
    ("noise =", "noize =", "sweeps.s.noize"), ('"serial"', '"cereal"', "scheme=cereal")])
def test_what_the_program_would_refuse_stops_the_study_before_any_run(old, new, cause):
    assert cause in study(RANGES.replace(old, new), status=2).stderr
    assert not list(Path("studies/s/runs").iterdir())


def make_worlds(dice):
    return pd.DataFrame({**{name: dice.uniform(0, 1, 200) for name in "abcdef"},
                         "kind": dice.choice(["x", "y", "z"], 200)})


def test_a_planted_rule_is_found_and_counted_on_the_second_half():
    dice = np.random.default_rng(1)
    worlds = make_worlds(dice)
    won = (worlds.c > 0.4) & (worlds.kind == "y")
    rule = find_rule(worlds, won)
    found = {one.name: one for one in rule.conditions}
    assert rule.predicts and str(found["kind"]) == "kind is y"
    assert (found["c"].relation, found["c"].value) == ("is above", pytest.approx(0.4, abs=0.08))
    assert np.add(rule.inside, rule.outside).tolist() == [won[100:].sum(), 100]
    assert list(rank_assumptions(worlds, won.astype(float)).index[:2]) == ["kind: y", "c"]
    assert len(find_rule(worlds, worlds.a < 0.3).conditions) == 1
    assert find_rule(worlds, worlds.a < 0.01) is None


def test_a_rule_seldom_predicts_in_noise():
    dice = np.random.default_rng(2)
    assert sum(find_rule(make_worlds(dice), pd.Series(dice.uniform(0, 1, 200) < 0.3)).predicts
               for _ in range(100)) <= 3


def test_the_shipped_study_in_miniature():
    shutil.copytree(SHIPPED / "ground", "ground")
    text = (SHIPPED / "anywhere.toml").read_text().replace("slots = 40", "slots = 2")
    for rival in ('    "ojoa",\n', '    "elc",\n', "    { label = \"ojoa, calibrated\""):
        text = text.replace(rival, "#" + rival)
    study(text, "--runs=3")
    assert [(pair["sweep"], pair["worlds"]) for pair in rows("studies/s/pairs.csv")] == [
        ("anywhere", "3"), ("beyond", "3")]
