"""Percentiles, throughput, fairness, each UD's row and the SINR, against tasks.csv and theory."""

import math
import re
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import FRONT, ROOT, call, scenario, study
from scipy import integrate, optimize

BUSY = "--arrivals=poisson --arrivalRate=1.5 --deadline=1.6 --effects=local-queue"
RUNS = {
    "the defaults": "",
    "arrivals and both kinds of drop": f"{BUSY} --dropLate=1 --udBuffer=1.5Mb",
    "the same in equations": f"{BUSY} --dropLate=1 --udBuffer=1.5Mb --fidelity=analytic",
    "splits in a fleet": "--uavs=3 --controls=split,hold --scheme=pipeline --fidelity=realistic",
    "UDs with no task": "--uds=60 --slots=4 --arrivals=bernoulli --arrivalRate=0.2",
    "a warm-up": f"{BUSY} --warmUp=12 --slotLength=0.5 --uavs=2 --dropLate=1 --deadline=0.8",
}


def read(name):
    return pd.read_csv(f"results/{name}.csv")


@pytest.mark.parametrize("flags", RUNS.values(), ids=RUNS)
def test_each_figure_follows_from_the_tasks(flags):
    scenario("--slots=30", *flags.split())
    summary, tasks, uds = read("summary").iloc[0], read("tasks"), read("uds").set_index("ud")
    tasks = tasks[tasks.slot >= summary.warmUp]
    timed = tasks[tasks.drop_reason != "buffer"]
    assert ("udBuffer" in flags) == (len(timed) < len(tasks))
    assert ("dropLate" in flags) == timed.dropped.any()
    for level in (50, 95, 99):
        assert summary[f"p{level}_delay_s"] == pytest.approx(
            np.percentile(timed.delay_s, level), rel=1 / 128)
    slots = summary.slots - summary.warmUp
    means = timed.groupby("ud").delay_s.mean()
    slot_rows = read("slots").query("slot >= @summary.warmUp")
    figures = {
        "tasks": len(tasks), "mean_cost": tasks.cost.sum() / slots,
        "mean_delay_s": timed.delay_s.mean(),
        "throughput_bps": tasks.bits[tasks.late == 0].sum() / (slots * summary.slotLength),
        "fairness": means.mean() ** 2 / (means ** 2).mean(), "max_ud_delay_s": means.max(),
        "uav_propulsion_energy_j": slot_rows.propulsion_energy_j.mean()}
    assert dict(summary[list(figures)]) == pytest.approx(figures, rel=1e-9)

    own = tasks.groupby("ud")
    expected = pd.DataFrame({
        "tasks": own.size(), "mean_delay_s": means, "energy_j": own.energy_j.sum(),
        "cost": own.cost.sum(), "late_fraction": own.late.mean(),
        "offload_fraction": own.offload.mean(), "dropped_fraction": own.dropped.mean(),
    }).reindex(range(summary.uds)).fillna({"tasks": 0, "energy_j": 0, "cost": 0})
    assert (expected.tasks == 0).any() == ("bernoulli" in flags)
    np.testing.assert_allclose(uds[expected.columns], expected, rtol=1e-9)
    np.testing.assert_allclose(
        uds.p95_delay_s, timed.groupby("ud").delay_s.quantile(0.95).reindex(uds.index),
        rtol=1 / 128)


def test_a_queue_with_poisson_arrivals_has_erlangs_percentiles():
    # Each UD is an M/D/1 queue with a service of 1 s. A busy period begins with the next slot,
    # which adds a uniform wait of up to a slot to all its tasks.
    load = 0.6

    def wait_below(t):
        return 0 if t < 0 else (1 - load) * sum(
            (load * (k - t)) ** k / math.factorial(k) * math.exp(-load * (k - t))
            for k in range(int(t) + 1))

    def delay_below(t):
        return integrate.quad(lambda extra: wait_below(t - 1 - extra), 0, 1, points=[t % 1])[0]

    scenario("--fidelity=analytic", "--scheme=elc", "--effects=local-queue", "--arrivals=poisson",
             f"--arrivalRate={load}", "--uds=100", "--slots=3000", "--warmUp=100", "--minBits=1e6",
             "--maxBits=1e6", "--minCyclesPerBit=1000", "--maxCyclesPerBit=1000", "--deadline=100",
             "--ns3::uavmec::TaskSource::MaxCpu=1e9")
    summary = read("summary").iloc[0]
    # The tolerances are the histogram's 0.8% and about three standard errors.
    for level, tolerance in ((50, 0.015), (95, 0.03), (99, 0.05)):
        assert summary[f"p{level}_delay_s"] == pytest.approx(
            optimize.brentq(lambda t: delay_below(t) - level / 100, 1.01, 12), rel=tolerance)
    assert summary.throughput_bps == pytest.approx(100 * load * 1e6, rel=0.01)
    assert summary.fairness > 0.99


def test_a_run_with_no_task_has_numbers_and_one_needs_a_slot_after_its_warm_up():
    scenario("--slots=1", "--arrivals=bernoulli", "--arrivalRate=1e-9")
    assert [*read("summary").iloc[0][["p99_delay_s", "throughput_bps", "fairness"]]] == [0, 0, 1]
    call(FRONT, "report", "results")
    assert "leaves none" in scenario("--slots=5", "--warmUp=5", status=2).stderr


def test_a_warm_up_leaves_the_energy_in_service_after_it():
    scenario("--scheme=flp", "--slots=20", "--warmUp=5", "--battery=2500", "--fidelity=analytic")
    summary, slots = read("summary").iloc[0], read("slots").query("slot >= 5")
    assert summary.uav_energy_in_service_j == pytest.approx(
        (slots.compute_energy_j + slots.propulsion_energy_j).sum() / (summary.service_time_s - 5))


@pytest.mark.parametrize("flags", [
    "--fidelity=analytic", "--fidelity=analytic --effects=local-queue", "--fidelity=ideal",
    "--transport=tcp", "--effects=mcs", "--fidelity=analytic --shadowing=6"])
def test_the_sinr_of_a_held_link_is_its_power_times_its_gain_over_the_noise(flags):
    scenario("--slots=10", "--deadline=0.6", *flags.split())
    tasks = read("tasks")
    assert (tasks.sinr_db.notna() == (tasks.offload == 1)).all()
    sent = tasks[(tasks.offload == 1) & (tasks.upload_s < 1)]
    assert len(sent) > 15
    np.testing.assert_allclose(sent.sinr_db, sent.gain_db + 10 * np.log10(0.1 / 1e-12), atol=1e-6)


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_the_noise_follows_the_share(fidelity):
    scenario("--slots=10", f"--fidelity={fidelity}", "--effects=noise-density")
    sent = read("tasks").query("offload == 1")
    np.testing.assert_allclose(
        sent.sinr_db, sent.gain_db + 10 * np.log10(0.1 / 1e-12 / sent.bandwidth_share), atol=1e-6)


def test_a_task_that_is_split_over_sites_has_the_mean_of_its_parts():
    Path("halves.py").write_text(
        "import numpy as np\nimport uavmec\n"
        "class Halves(uavmec.FleetScheme):\n"
        "    def decide(self, fleet):\n"
        "        one = np.ones(1)\n"
        "        return [uavmec.Decision(uavmec.Grants(one > 0, one, one, fraction=one * part),\n"
        "                                state.uav_position[:2]) for state, part in\n"
        "                zip(fleet.uavs, (0.75, 0.25))]\n")
    for fidelity in ("analytic", "ideal"):
        call(FRONT, "run", "--scheme=halves.py:Halves", "--controls=split", "--uds=1", "--slots=1",
             "--area=1", "--uavStarts=-50:0.5,51:0.5", f"--fidelity={fidelity}")
        task, (large, small) = read("tasks").iloc[0], read("legs").itertuples()
        # Each has half of the power, until the smaller ends and leaves the other all of it.
        alone = 10 ** (task.gain_db / 10) * 0.1 / 1e-12
        both = small.upload_s / large.upload_s
        ratios = np.array([1 - both / 2, 0.5]) * alone
        np.testing.assert_allclose([large.sinr_db, small.sinr_db], 10 * np.log10(ratios), atol=0.15)
        assert 10 ** (task.sinr_db / 10) == pytest.approx(
            0.75 * 10 ** (large.sinr_db / 10) + 0.25 * 10 ** (small.sinr_db / 10))


def test_interference_lowers_the_sinr():
    scenario("--slots=10", "--uavs=2", "--sharedBand=1", "--calibrate=1")
    sent = read("tasks").query("offload == 1 and upload_s < 0.9")
    below = sent.gain_db + 110 - sent.sinr_db
    assert below.min() > -1e-6 and below.max() > 3


def log_links(*flags):
    scenario("--slots=3", "--uds=6", *flags)
    plain = Path("results/tasks.csv").read_bytes()
    scenario("--slots=3", "--uds=6", "--linkLog=1", *flags)
    assert Path("results/tasks.csv").read_bytes() == plain
    return read("links"), read("tasks")


def test_the_log_of_an_ideal_link_carries_each_uploads_bits():
    links, tasks = log_links()
    bits = links.duration_s * links.bandwidth_hz * np.log2(1 + 10 ** (links.sinr_db / 10))
    sent = tasks[tasks.offload == 1].set_index(["slot", "ud"]).bits
    framed = 8 * (np.ceil(sent / 8) + 62 * np.ceil(sent / 8 / 1452))
    np.testing.assert_allclose(bits.groupby([links.time_s // 1, links.ud]).sum(), framed, rtol=1e-5)
    assert links[["mcs", "resource_blocks", "block_error"]].isna().all(axis=None)
    scenario("--slots=1")
    assert not Path("results/links.csv").exists()
    assert "no packets" in scenario("--linkLog=1", "--fidelity=analytic", status=2).stderr


def test_the_log_of_a_realistic_link_has_its_blocks_and_errors():
    links, tasks = log_links("--fidelity=realistic", "--slots=10")
    assert links.groupby("time_s").resource_blocks.sum().max() == pytest.approx(22)
    np.testing.assert_allclose(links.bandwidth_hz, 180e3 * links.resource_blocks, atol=1)
    first = links[links.retransmission == 0]
    # The outer loop aims at a BLER of 10%, and each failed block is sent again.
    assert 0.05 < first.block_error.mean() < 0.15
    assert (links.retransmission * links.block_error.notna()).sum() == pytest.approx(
        links.block_error.sum(), rel=0.02)
    assert first.mcs.between(1, 15).all() and first.mcs.corr(first.sinr_db) > 0.7


@pytest.mark.parametrize("radio, width, top", [("lte", 4.5e6, 28), ("wifi", 5e6, 7)])
def test_the_log_of_a_stock_radio_has_the_sinr_of_its_links(radio, width, top):
    links, tasks = log_links(f"--radio={radio}", "--area=150", "--maxSpeed=0", "--meanSpeed=0",
                             "--speedSigma=0", "--maxBits=300kb")
    gains = links.ud.map(tasks.groupby("ud").gain_db.first())
    clear = gains + 10 * np.log10(0.1 / (1e-12 / 4e6 * links.bandwidth_hz))
    # Only Wi-Fi's frames collide.
    near = (links.sinr_db - clear).abs() < 0.2
    assert near.mean() > (0.999 if radio == "lte" else 0.8)
    assert not (links.sinr_db > clear + 0.2).any()
    assert links.mcs.between(0, top).all() and links.bandwidth_hz.max() <= width
    assert links.block_error[links.sinr_db.isna()].all() and links.block_error.mean() < 0.2
    sent = tasks[tasks.ran_on == "uav"]
    assert len(sent) > 3 and (tasks.sinr_db[tasks.offload == 0]).isna().all()
    for task in sent.itertuples():
        start = task.slot + task.grant_wait_s
        own = links[(links.ud == task.ud) & links.time_s.between(start, start + task.upload_s)]
        own = own.dropna(subset="sinr_db")
        assert task.sinr_db == pytest.approx(
            10 * np.log10(np.average(10 ** (own.sinr_db / 10), weights=own.duration_s)), abs=0.5)


STUDY = """runs = 3
[flags]
fidelity = "analytic"
warmUp = 5
[sweeps.a]
slots = {slots}
deadline = [0.5, 1]
dropLate = {drops}
scheme = ["ojoa", "elc"]
[figures.a]
y = ["p99_delay_s", "p50_delay_s", "ud_load", "throughput_bps"]
[sweeps.b]
dropLate = {drops}
scheme = ["ojoa", "elc"]
[figures.b]
kind = "tail"
"""


def test_a_study_plots_any_column_and_says_what_misleads():
    done = study(STUDY.format(slots=30, drops="true"))
    page = Path("studies/s/report.html").read_text()
    for text in ("p99_delay_s needs 1000", "4 of 4 cases drop tasks", "one that never ends"):
        assert text in done.stderr and text in page
    assert "p50_delay_s needs" not in page
    assert "figure" not in study(STUDY.format(slots=60, drops="false")).stderr
    averages = STUDY.format(slots=60, drops="false").replace("tail", "slots")
    assert "include the warm-up" in study(averages).stderr
    wrong = STUDY.format(slots=6, drops="false").replace("ud_load", "scheme")
    error = study(wrong, status=2).stderr
    assert "figures.a.y" in error and "max_optimality_gap" in error


def test_the_page_of_a_run_says_that_drops_shorten_its_delays():
    scenario(*RUNS["arrivals and both kinds of drop"].split(), "--slots=10", "--warmUp=2")
    call(FRONT, "report", "results")
    tasks = read("tasks").query("slot >= 2")
    page = Path("results/report.html").read_text()
    assert f"{tasks.dropped.sum()} of {len(tasks)} tasks were dropped" in page
    assert re.search("9[59]th percentile, so it is not reliable", page)
    cell = re.search(r"Dropped tasks \(%\).*?<td>.*?<td>.*?<td>(.*?)</td>", page, re.DOTALL)
    assert float(cell[1]) == pytest.approx(100 * tasks.dropped.mean(), rel=1e-3)
    assert "first 2 slots are a warm-up" in page


def test_the_example_compares_the_runs_of_the_study_of_tails():
    text = (ROOT / "python/uavmec/studies/tails.toml").read_text()
    study(text.replace("slots = 110", "slots = 12").replace("realistic", "analytic")
          .replace("[false, true]", "[false]"), "--runs=3")
    table = call(sys.executable, ROOT / "examples/python/tails.py", "studies/s").stdout
    results = pd.read_csv("studies/s/results.csv").pivot(index="RngRun", columns="case",
                                                         values="p99_delay_s")
    change = 100 * (results["scheme=pipeline"] / results["scheme=elc"] - 1)
    line = table[table.index("p99_delay_s"):].split("elc")[1].split()
    assert [float(cell) for cell in line[:3]] == pytest.approx(
        [3, (change < 0).sum(), change.median()], abs=1e-3)


@pytest.mark.parametrize("radio", ["lte", "wifi", "wifi6"])
def test_uploads_that_share_a_transmission_each_have_its_sinr(radio):
    Path("two.csv").write_text("ud,bits,cycles_per_bit,deadline_s,arrival_s\n"
                               + "0,5000,1e5,1,0\n" * 3)
    scenario(f"--radio={radio}", "--area=50", "--bandwidth=20MHz", "--taskTrace=two.csv",
             "--slots=1", "--scheme=ocq", "--uavCpu=100GHz")
    tasks = pd.read_csv("results/tasks.csv")
    assert len(tasks) == 3 and tasks.offload.all()
    np.testing.assert_allclose(tasks.sinr_db, tasks.sinr_db[0], atol=10, equal_nan=False)
