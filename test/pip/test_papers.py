"""The rebuilt papers beside numbers from public code, at the analytic fidelity."""

import subprocess
import sys
from pathlib import Path

import gymnasium
import numpy as np
import pytest
import uavmec
from conftest import EXAMPLES
from scipy.optimize import minimize

PAPERS = EXAMPLES / "python" / "papers"
sys.path.append(str(PAPERS))
import bi  # noqa: E402
import wang  # noqa: E402
import zhao  # noqa: E402
from compare import set_fidelity  # noqa: E402

pytestmark = pytest.mark.filterwarnings("ignore:most tasks were dropped|a deadline is longer")


# From the authors' code: the delay of 3 Mb, on a clear link and on a blocked one.
@pytest.mark.parametrize("aside, part, clear, blocked", [
    (0, 0.5, 7.5, 7.5), (0, 0.9, 2.520888, 3.030475), (0, 1, 2.800986, 3.367194),
    (50, 0.9, 2.529919, None), (50, 0.842175, 2.367372, None), (0, 0.816673, None, 2.749898)])
def test_wang(aside, part, clear, blocked):
    Path("uds").write_text("x_m,y_m\n" + f"{aside},0\n" * 4)
    flags = wang.SYSTEM | dict(minBits=3e6, maxBits=3e6, mobilityTrace="uds", uavX=0, uavY=0,
                               meanSpeed=None, speedSigma=None, fidelity="analytic",
                               effects=wang.EFFECTS)
    delays = {0: [], 1: []}
    with gymnasium.make("uavmec/Offloading-v0", mdp=wang.Wang(), **flags) as env:
        seen, _ = env.reset(seed=1)
        for _ in range(40):
            state = seen[0, 3]
            seen, reward, *_ = env.step(np.array([-1, 0, -1, 2 * part - 1]))
            delays[state].append(-reward)
    # What is left of the Rician fading moves a delay by up to 0.03%.
    for state, expected in enumerate((clear, blocked)):
        assert 10 < len(delays[state]) < 30
        assert expected is None or delays[state] == pytest.approx([expected] * len(delays[state]),
                                                                  rel=3e-4)


@pytest.mark.filterwarnings("ignore:some UDs had more work", "ignore:--controls=split,hold")
def test_a_run_number_has_the_same_blocked_links_at_each_fidelity_and_for_any_tasks():
    class Watcher(uavmec.Scheme):
        def start(self, rng):
            self.blocked = {}

        def decide(self, state):
            for m in np.flatnonzero(state.age == 0):
                self.blocked[state.slot, state.ud[m]] = state.measured_gain[m] < state.gain[m]
            return uavmec.Decision(uavmec.Grants(False), state.uav_position[:2])

    def watch(fidelity, **flags):
        uavmec.run(watcher := Watcher(), **wang.SYSTEM | set_fidelity(fidelity, "fading") | flags)
        return watcher.blocked

    expected = watch("analytic")
    assert watch("ideal") == expected and 50 < sum(expected.values()) < 110
    # Some reports do not get through a blocked link in time.
    heard = watch("realistic")
    assert len(heard) > 100 and heard.items() <= expected.items()
    some = watch("analytic", arrivals="bernoulli", arrivalRate=0.05)
    assert 30 < len(some) < 100 and some.items() <= expected.items()


def serve_bi(sends, queues, debts):
    """The Mb and the joules of the legs that begin in the first slot."""
    class Told(bi.Lyapunov):
        def choose_modes(self, slot):
            return np.array(sends)

    scheme = Told(2)
    scheme.debt = np.array(debts, float)
    world = bi.write_world(Path(), np.array([120, 255]), np.array([queues]))
    with pytest.warns(UserWarning, match="changes nothing"):
        legs = uavmec.run(scheme, fidelity="analytic", effects="local-queue",
                          **bi.SYSTEM | world).legs
    legs = legs[legs.decided_slot == 0]
    assert legs.delay_s.max() <= 1 + 1e-5
    return [legs[legs.ud == ud].bits.sum() / 1e6 for ud in (0, 1)], [
        legs[legs.ud == ud].energy_j.sum() for ud in (0, 1)]


# From the authors' code.
@pytest.mark.parametrize("sends, queues, debts, megabits, joules", [
    ([False, False], [5, 1], [0, 0], [3, 1], [0.27, 0.01]),
    ([False, False], [5, 5], [10, 40], [3, 1.443376], [0.27, 0.030070]),
    ([True, True], [5, 20], [0, 0], [5, 6.642046], [0.031973, 0.068027])])
def test_bi(sends, queues, debts, megabits, joules):
    served, spent = serve_bi(sends, queues, debts)
    assert served == pytest.approx(megabits, rel=2e-5) and spent == pytest.approx(joules, rel=5e-5)


@pytest.mark.parametrize("queues, debts", [([5, 20], [300, 90]), ([4, 3], [50, 400])])
def test_bi_sends_at_the_best_power_when_energy_has_a_price(queues, debts):
    """That code is not exact here, so a general solver finds the times and the powers."""
    snr = np.array([3.08353e-11, 3.21345e-12]) / 7.962e-15

    def get_value(megabits, joules):
        return np.add(queues, [30, 20]) @ megabits - 10 * np.array(debts) @ joules

    def get_megabits(x):
        return x[:2] * 2 / 1.1 * np.log2(1 + snr * x[2:] / 10)

    best = minimize(lambda x: -get_value(get_megabits(x), x[:2] * x[2:] / 10) / 100, [0.3] * 4,
                    bounds=[(0, 1)] * 4, method="SLSQP", tol=1e-12, constraints={
                        "type": "ineq", "fun": lambda x: [1 - sum(x[:2]),
                                                          *(queues - get_megabits(x))]})
    assert get_value(*serve_bi([True, True], queues, debts)) == pytest.approx(-100 * best.fun,
                                                                              rel=1e-3)


def test_zhao():
    """The numbers are from the stages of Missdrop/UAV-MEC-MADRL, given the paper's shares."""
    Path("tasks").write_text("slot,ud,bits,cycles_per_bit,deadline_s\n" + "".join(
        f"0,{ud},{megabits}e6,{cycles},9\n" for ud, (megabits, cycles) in enumerate(
            [(1, 100), (3, 150), (5, 200), (2, 120), (4, 180), (5, 100)])))
    world = zhao.write_world(Path(), np.array([[100, 300], [140, 270], [60, 340], [300, 130],
                                               [330, 80], [270, 70]]))
    world |= dict(taskTrace="tasks", slots=1, fidelity="analytic", out="out",
                  **dict.fromkeys(("minBits", "maxBits", "minCyclesPerBit", "maxCyclesPerBit",
                                   "deadline")))
    env = uavmec.parallel_env(mdp=zhao.Zhao(6), **world)
    env.reset(seed=1)
    rewards = env.step({name: {"fly": np.zeros(2), "relay": np.array(relay)}
                        for name, relay in zip(env.agents, ([0, 1, 0], [1, 0, 1]))})[1]
    env.close()
    tasks, slots = (np.genfromtxt(f"out/{name}.csv", delimiter=",", names=True)
                    for name in ("tasks", "slots"))
    assert tasks["delay_s"] == pytest.approx(
        [0.1282737, 0.9691027, 1.14961, 0.4942633, 0.8291342, 1.172259], rel=1e-6)
    spent = slots["compute_energy_j"] + slots["radio_energy_j"]
    assert tasks["energy_j"].sum() + spent[:2].sum() == pytest.approx(4.472844, rel=1e-6)
    assert -sum(rewards.values()) == pytest.approx(9.215487, rel=1e-6)


@pytest.mark.parametrize("name, slots, row", [("wang", 3, "split, s"),
                                              ("bi", 4, "2.00 MHz: latency"),
                                              ("zhao", 1, "67% passed on")])
def test_each_example_runs(name, slots, row):
    done = subprocess.run([sys.executable, PAPERS / f"{name}.py", "--runs=2", f"--slots={slots}"],
                          check=True, capture_output=True, text=True)
    line, = (line for line in done.stdout.splitlines() if line.startswith(row))
    assert line.count("±") >= 3 and "nan" not in line
