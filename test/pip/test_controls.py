"""Controls and arrivals, as Python schemes and the environments meet them."""

import dataclasses
import subprocess
import sys

import gymnasium
import numpy as np
import pytest
import uavmec
from conftest import EXAMPLES
from uavmec import Decision, Grants, InputError, parts

ALL = ["split", "hold", "clock", "power"]


class Granting(uavmec.Scheme):
    def __init__(self, function):
        self.function = function

    def decide(self, state):
        return Decision(self.function(state), parts.hover(state))


@pytest.mark.filterwarnings("ignore:--controls=clock changes nothing")
@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_a_state_has_what_is_left_and_its_age(fidelity):
    states = []
    run = uavmec.run(Granting(lambda state: states.append(state) or Grants(False, hold=0.5)),
                     controls="hold,clock", arrivals="poisson", slots=4, uds=3, fidelity=fidelity)
    last, tasks = states[3], run.tasks.sort_values(["ud", "arrival_s"])
    assert last.controls == {"hold", "clock"} and not last.local_queue and last.compute_budget == 40
    assert last.ud.tolist() == tasks.ud.tolist() and last.tasks > 3
    assert last.age == pytest.approx(3 - tasks.arrival_s.to_numpy())
    assert last.deadline == pytest.approx(1 - last.age)
    assert last.bits == pytest.approx((tasks.bits / 2 ** (3 - tasks.slot)).to_numpy())
    assert len(run.legs) == (5 - tasks.slot).sum()


@pytest.mark.filterwarnings("ignore:--controls=.* changes nothing")
def test_the_forecast_and_the_run_follow_the_equations():
    expected = []

    def grant(state):
        grants = Grants(True, 0.25, 0.25, fraction=0.75, ud_cpu_hz=state.cpu_hz / 2, tx_power=0.02)
        cycles, clock = state.bits * state.cycles_per_bit, state.cpu_hz / 2
        upload = 0.75 * state.bits / (1e6 * np.log2(1 + 0.02 * state.gain / state.noise))
        expected.extend([np.maximum(upload + 0.75 * cycles / 5e9, 0.25 * cycles / clock),
                         0.02 * upload + 0.25 * cycles * 1e-28 * clock ** 2])
        assert np.allclose(parts.predict(state, grants), expected, rtol=1e-12, atol=0)
        return grants

    run = uavmec.run(Granting(grant), controls=ALL, slots=1, uds=4, fidelity="analytic",
                     maxBits=3e5)
    assert np.allclose([run.tasks.delay_s, run.tasks.energy_j], expected, rtol=1e-12, atol=0)
    assert uavmec.run(slots=1, controls="clock").legs is None


@pytest.mark.parametrize("field, flag", [("hold", "hold"), ("fraction", "split"),
                                         ("ud_cpu_hz", "clock"), ("tx_power", "power")])
def test_misuse_names_the_ud_the_field_and_the_flag(field, flag):
    def grant(state, value):
        usual = getattr(Grants(True), field)
        return Grants(True, **{field: np.where(state.ud == 7, value, usual)})

    for value, controls in [(np.nan, ALL), (np.inf, ALL), (-1, ALL), (1e10, ALL), (0.05, [])]:
        for scheme in (Granting(lambda state: grant(state, value)),
                       Granting(lambda state: parts.predict(state, grant(state, value)))):
            with pytest.raises(InputError, match=f"UD 7 has {field} .*--controls={flag}"):
                uavmec.run(scheme, controls=controls, slots=1, fidelity="analytic")


def test_a_scheme_of_0_2_may_pick_tasks_out_of_a_state():
    def grant(state):
        columns = ("bits cycles_per_bit deadline cpu_hz tx_power gamma capacitance gain efficiency "
                   "measured_gain time_limit wait local_backlog ud position").split()
        few = dataclasses.replace(state, **{name: getattr(state, name)[:3] for name in columns})
        assert few.upload_time.tolist() == state.upload_time[:3].tolist()
        return Grants(False)

    uavmec.run(Granting(grant), slots=1)


@pytest.mark.filterwarnings("ignore:the deadline is shorter", "ignore:dropped tasks cost less")
def test_an_agent_sees_and_moves_all_tasks_of_a_ud():
    flags = dict(arrivals="poisson", arrivalRate=3, uds=4, slots=6, deadline=0.5, RngRun=2,
                 fidelity="analytic", effects="local-queue", udBuffer=2e6)
    tasks = uavmec.run("elc", **{**flags, "udBuffer": 0}).tasks
    with gymnasium.make("uavmec/Offloading-v0", **{**flags, "udBuffer": 0}) as env:
        env.reset()
        seen = env.step(-np.ones(6, np.float32))[0][:44].reshape(4, 11)
    first = tasks[tasks.slot == 1]
    deadline = (first.arrival_s - 0.5).groupby(first.ud).min().clip(lower=1e-6)
    compute = (first.bits * first.cycles_per_bit / 20e9).groupby(first.ud).sum()
    assert len(first) > 4 and seen[compute.index, 4] == pytest.approx(
        (compute / (compute + deadline / 10)).to_numpy(), rel=1e-5)

    class All(uavmec.Agent):
        def act(self, observation):
            return [1, -1, 1, -1, 0, 0]

    run = uavmec.run(All(), **flags)
    kept = run.tasks[run.tasks.dropped == 0]
    assert len(kept) < len(run.tasks) and (kept.offload == (kept.ud % 2 == 0)).all()
    with gymnasium.make("uavmec/Offloading-v0", **flags) as env:
        env.reset()
        steps = [env.step(np.float32([1, -1, 1, -1, 0, 0])) for _ in range(6)]
    assert all(step[0] in env.observation_space for step in steps)
    assert sum(step[4]["cost"] for step in steps) == pytest.approx(run.tasks.cost.sum())


def test_the_manuals_script_runs():
    done = subprocess.run([sys.executable, EXAMPLES / "python" / "queues.py"], check=True,
                          capture_output=True, text=True)
    costs = [float(line.split()[2]) for line in done.stdout.splitlines()]
    assert len(costs) == 3 and costs == sorted(costs, reverse=True)
