"""A model's energies, tasks and errors, and its life in runs and environments."""

import copy
import inspect
import pickle
import traceback
import warnings
from pathlib import Path

import gymnasium
import numpy as np
import pandas as pd
import pytest
import uavmec
from models import FIDELITIES, MODES, Paper, Table, Told, framed, place
from uavmec import Grants

pytestmark = pytest.mark.filterwarnings("ignore:a deadline is longer than a slot, but the analytic")


class Energies(Table):
    def flight_power(self, velocity, acceleration):
        return 40 + (velocity[0] - 4) ** 2 + velocity[1] ** 2 + 7 * np.linalg.norm(acceleration)

    def cpu_power(self, cpu_hz):
        return 3 * (cpu_hz.sum() / 1e9) ** 2


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("battery", [0, 1e4])
def test_a_cpus_power_need_not_be_a_sum(mode, battery):
    model = Energies(ud=[0, 1], bits=[1e5, 2e5], cycles_per_bit=[2000, 1000])
    run = uavmec.run(Told(lambda state: Grants(True, 0.5, np.array([0.5, 0.25]))), model=model,
                     uavCpu=2e9, noise=1e-10 / 3, battery=battery, **MODES[mode],
                     **place([(0, 0)] * 2, [(0, 0)]))
    # At 4 Mb/s, one task runs at 1 GHz for 0.2 s. The other joins it at 0.5 GHz for 0.4 s.
    alone = np.diff(framed([1e5, 2e5]))[0] / 4e6 if mode == "ideal" else 0.025
    both = 0.2 - alone
    assert run.slots.compute_energy_j[0] == pytest.approx(
        3 * (alone + 2.25 * both + 0.25 * (0.4 - both)), rel=1e-5)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("limit, joules", [(None, 40 + 196), (2, 40 + 76 / 3 + 14)])
def test_a_flight_costs_what_the_model_says(mode, limit, joules):
    class West(uavmec.Scheme):
        def decide(self, state):
            return uavmec.Decision(Grants(True), state.uav_position[:2] - [10, 0])

    run = uavmec.run(West(), model=Energies(ud=[0], bits=1e5, deadline_s=1), maxAcceleration=limit,
                     **MODES[mode])
    assert run.slots.propulsion_energy_j[0] == pytest.approx(joules)


@pytest.mark.filterwarnings("ignore:no trajectory can keep|a UAV's propulsion queue")
@pytest.mark.parametrize("power, best", [
    (lambda v: 40 + (v[0] - 4) ** 2 + v[1] ** 2, (4, 0)),
    (lambda v: 40 + (np.hypot(v[0], v[1]) - 21.3) ** 2, None)])
def test_pipeline_seeks_the_models_least_power(power, best):
    class Flight(uavmec.Model):
        def flight_power(self, velocity, acceleration):
            return power(velocity)

    last = uavmec.run("pipeline", model=Flight(), fidelity="analytic", slots=12, V=1,
                      propulsionBudget=0).slots.iloc[-1]
    step = last.next_x_m - last.uav_x_m, last.next_y_m - last.uav_y_m
    assert (step if best else np.hypot(*step)) == pytest.approx(best or 21.3, abs=0.15)
    assert last.propulsion_energy_j == pytest.approx(power(step), rel=1e-12)


@pytest.mark.parametrize("scheme", ["ojoa", "pipeline"])
def test_schemes_know_that_a_slower_clock_saves_energy(scheme):
    class Cubic(uavmec.Model):
        def cpu_power(self, cpu_hz):
            return 1e-28 * (cpu_hz**3).sum()

    own, usual = (uavmec.run(scheme, fidelity="analytic", slots=10, **flags).summary
                  for flags in (dict(model=Cubic()), dict(uavCapacitance=1e-28)))
    assert own["mean_cost"] == pytest.approx(usual["mean_cost"], rel=1e-6)
    assert own["uav_compute_energy_j"] == pytest.approx(usual["uav_compute_energy_j"], rel=1e-6)


class Drawn(uavmec.Model):
    def start(self, rng):
        self.rng, self.gains = rng, []

    def tasks(self, rng):
        slot, ud = np.indices((5, 3)).reshape(2, -1)
        self.table = pd.DataFrame(dict(slot=slot, ud=ud, bits=rng.uniform(1e5, 1e6, 15),
                                       cycles_per_bit=900, deadline_s=1))
        return self.table

    def gain(self, uds, sites):
        self.gains.append(1e-9 * self.rng.uniform(1, 2, (len(uds), len(sites))))
        return self.gains[-1]


@pytest.mark.parametrize("fidelity", FIDELITIES)
def test_the_table_of_tasks_follows_the_run_number(fidelity):
    model, seen = Drawn(), []
    for number in 1, 2, 1:
        run = uavmec.run(model=model, fidelity=fidelity, RngRun=number)
        assert run.tasks.bits.tolist() == model.table.bits.tolist()
        assert (run.summary["uds"], run.summary["slots"]) == (3, 5)
        seen.append(model.table.bits[0])
    assert seen[0] == seen[2] != seen[1]


def break_in_slot_2(method, answer):
    def work(self, *arguments):
        if self.slot == 2:
            return answer(*arguments)
        return {"crosslink_rate": 1e7, "flight_power": 100}.get(method) or getattr(Paper(), method)(
            *arguments)

    return type("Mine", (uavmec.Model,), {method: work})()


def run_relayed(model, fidelity):
    scheme = Told(lambda state: Grants(state.uav_index == 0, 0.5, 0.5, forward_to=1))
    return uavmec.run(scheme, model=model, fidelity=fidelity, uavs=2, uds=2, slots=4)


@pytest.mark.parametrize("fidelity", ["analytic", "realistic"])
@pytest.mark.parametrize("method, answer, cause", [
    ("gain", lambda uds, sites: np.ones(2), r"the shape \(2,\); expected \(2, 2\), UDs by sites"),
    ("gain", lambda uds, sites: [[1, 1], [-90, 1]], "-90.0 for UD 1 and site 0; .* not decibels"),
    ("gain", lambda uds, sites: [[1, np.nan], [1, 1]], "nan for UD 0 and site 1"),
    ("gain", lambda uds, sites: np.ones((2, 2), complex), "array.*expected UDs by sites"),
    ("sinr", lambda uploads: 3.0, r"the shape \(\); expected \(.,\), one for each upload"),
    ("sinr", lambda uploads: np.where(uploads.ud, np.inf, 1), "inf for the upload of UD 1"),
    ("crosslink_rate", lambda a, b: -1, r"-1.0 from \["),
    ("flight_power", lambda velocity, acceleration: velocity, r"the shape \(3,\)"),
    ("flight_power", lambda velocity, acceleration: np.nan, "nan at the velocity"),
    ("cpu_power", lambda clocks: None, "None; expected one number")])
def test_a_wrong_answer_is_named_with_its_method_and_slot(fidelity, method, answer, cause):
    with pytest.raises(uavmec.InputError, match=f"(?s)^Mine.{method} in slot 2: it gave {cause}"):
        run_relayed(break_in_slot_2(method, answer), fidelity)


@pytest.mark.parametrize("method", ["gain", "sinr", "crosslink_rate", "flight_power", "cpu_power"])
def test_an_exception_keeps_its_traceback_and_earlier_results(method):
    def fail(*arguments):
        return {}["lost"]

    uavmec.run(out="kept", slots=1)
    before = {path.name: path.read_bytes() for path in Path("kept").iterdir()}
    scheme = Told(lambda state: Grants(state.uav_index == 0, 0.5, 0.5, forward_to=1))
    with pytest.raises(uavmec.InputError, match=f"Mine.{method} in slot 2: KeyError") as caught:
        uavmec.run(scheme, model=break_in_slot_2(method, fail), uavs=2, uds=2, out="kept")
    assert 'return {}["lost"]' in "".join(traceback.format_exception(caught.value))
    assert {path.name: path.read_bytes() for path in Path("kept").iterdir()} == before


@pytest.mark.parametrize("columns, cause", [
    (dict(ud=[0, 1], bits=[1e5]), "Table.tasks: it gave the shapes"),
    (dict(ud=[0, 1], bits=[1e5, np.nan]), "Table.tasks: it gave nan for bits in row 1"),
    (dict(ud=[0, 1], bits=[1e5, -3]), "Table.tasks:3: .*bits"),
    (dict(ud=[0, 1]), "Table.tasks.*bits")])
def test_a_wrong_table_is_refused(columns, cause):
    with pytest.raises(uavmec.InputError, match=cause):
        uavmec.run(model=Table(**columns))


@pytest.mark.parametrize("flags, cause", [
    (dict(model=Paper), "expected FILE.py:CLASS, or an instance"),
    (dict(model="Paper"), "model Paper: expected FILE.py:CLASS"),
    (dict(model=Paper(), uavs=2, sharedBand=1), "a shared band has its own interference"),
    (dict(model=Drawn(), taskTrace="tasks.csv"), "Drawn has tasks of its own"),
    ({"model": Paper(), "ns3::uavmec::OfdmaChannel::PropagationLossModel":
      "ns3::FriisPropagationLossModel"}, "Paper.gain gives the path loss")])
def test_what_cannot_go_with_a_model_is_refused(flags, cause):
    with pytest.raises(uavmec.InputError, match=cause):
        uavmec.run(**flags)


@pytest.mark.parametrize("flags, warning", [
    (dict(cycleEnergy=1e-9), "Paper.cpu_power overrides --cycleEnergy"),
    (dict(losA=5), "Paper.gain overrides --losA")])
def test_a_run_says_which_flags_the_model_overrides(flags, warning):
    with pytest.warns(UserWarning, match=warning):
        uavmec.run(model=Paper(), slots=1, **flags)


def test_a_run_says_that_it_did_not_need_a_method():
    with pytest.warns(UserWarning, match="Mine.crosslink_rate changes nothing"):
        uavmec.run(model=break_in_slot_2("crosslink_rate", None), slots=1)


def play(env, steps):
    return [env.step(np.ones(env.action_space.shape, np.float32))[1] for _ in range(steps)]


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_each_episode_has_its_own_tasks_and_gains_and_a_copy_goes_on_alike(fidelity):
    with gymnasium.make("uavmec/Offloading-v0", model=Drawn(), fidelity=fidelity) as env:
        env.reset(seed=4)
        whole, table = play(env, 5), env.unwrapped.model.table
        env.reset(seed=5)
        assert play(env, 2) != whole[:2] and not env.unwrapped.model.table.equals(table)
        env.reset(seed=4)
        assert play(env, 2) == whole[:2]
        with copy.deepcopy(env) as twin, pickle.loads(pickle.dumps(env)) as fresh:
            assert play(twin, 3) == whole[2:] == play(env, 3)
            assert len(twin.unwrapped.model.gains) == len(env.unwrapped.model.gains) == 5
            fresh.reset(seed=4)
            assert play(fresh, 5) == whole


def test_the_environments_of_a_vector_each_have_a_model_which_their_problem_shares():
    class Seeing(uavmec.Mdp):
        observation_space = gymnasium.spaces.Box(0, 1, (3,), np.float64)

        def observe(self, state):
            assert state.tasks == 0 or state.gain == pytest.approx(self.model.gains[-1][:, 0])
            return self.model.gains[-1][:, 0]

    mdp = Seeing()
    mdp.model = Drawn()
    envs = gymnasium.make_vec("uavmec/Offloading-v0", 2, "sync", mdp=mdp, model=mdp.model,
                              fidelity="analytic")
    envs.reset(seed=1)
    seen = envs.step(envs.action_space.sample())[0]
    envs.close()
    assert (seen[0] != seen[1]).all()


def test_a_fleets_environment_takes_a_model_from_a_file():
    Path("mine.py").write_text("import uavmec\nclass Mine(uavmec.Model):\n"
                               "    def flight_power(self, velocity, acceleration): return 11\n")
    env = uavmec.parallel_env(model="mine.py:Mine", uavs=2, fidelity="analytic")
    env.reset(seed=1)
    idle = {agent: -np.ones(env.action_space(agent).shape) for agent in env.agents}
    assert [info["energy_j"] for info in env.step(idle)[4].values()] == pytest.approx([11, 11])
    env.close()


def test_tasks_that_would_change_the_spaces_are_refused():
    class Growing(uavmec.Model):
        uds = 1

        def tasks(self, rng):
            self.uds += 1
            return dict(slot=0, ud=range(self.uds), bits=1e5, cycles_per_bit=1, deadline_s=1)

    with gymnasium.make("uavmec/Offloading-v0", model=Growing(), fidelity="analytic") as env:
        with pytest.raises(uavmec.InputError, match="has 3 UDs in this episode, and had 2"):
            env.reset()


class Rayleigh(uavmec.Model):
    def start(self, rng):
        self.rng = rng

    def gain(self, uds, sites):
        return 1e-9 * self.rng.exponential(size=(len(uds), len(sites)))


def test_a_run_leaves_an_open_environments_model_as_it_was():
    def play(evaluates):
        model = Rayleigh()
        env = gymnasium.make("uavmec/Offloading-v0", model=model, uds=3, slots=4)
        env.reset(seed=1)
        seen = []
        for _ in range(3):
            seen.append(env.step(np.ones(env.action_space.shape, np.float32))[0].tolist())
            if evaluates:
                assert uavmec.run(model=model, uds=3, slots=2).summary == alone
        env.close()
        return seen

    alone = uavmec.run(model=Rayleigh(), uds=3, slots=2).summary
    assert play(True) == play(False)


def test_two_runs_at_once_cannot_share_a_model():
    model = Rayleigh()

    def nest(state):
        with pytest.raises(uavmec.InputError, match="instance of Rayleigh is in use"):
            uavmec.run(model=model, slots=1)
        return Grants(False)

    assert uavmec.run(Told(nest), model=model, slots=1).summary["tasks"] == 20
    assert uavmec.run(model=model, slots=1).summary["tasks"] == 20


class Tuned(uavmec.Model, uavmec.Scheme):
    snr = 1.0

    def sinr(self, uploads):
        return np.full(len(uploads), self.snr)

    def decide(self, state):
        self.snr = 10.0
        return uavmec.Decision(Grants(True), state.uav_position[:2])


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_a_copy_goes_on_where_the_problem_sets_the_model(fidelity):
    class Tuning(uavmec.Mdp):
        action_space = gymnasium.spaces.Discrete(9)
        model = None

        def decide(self, state, action):
            self.model.snr = 1.0 + action
            return uavmec.Decision(Grants(True), state.uav_position[:2])

    mdp = Tuning()
    mdp.model = Tuned()
    env = gymnasium.make("uavmec/Offloading-v0", mdp=mdp, model=mdp.model, uds=1, slots=5,
                         fidelity=fidelity)
    env.reset(seed=1)
    env.step(3)
    env.step(7)
    twin = copy.deepcopy(env)
    assert twin.step(2)[1] == env.step(2)[1]
    again = copy.deepcopy(twin)
    assert again.step(8)[1] == env.step(8)[1] > twin.step(0)[1]


@pytest.mark.parametrize("mode", MODES)
def test_what_a_scheme_sets_on_the_model_acts_at_once(mode):
    class Changing(Tuned):
        def decide(self, state):
            for self.snr in 1.0, [3.0, 15.0, 1.0][state.slot]:
                rate = state.bits / (uavmec.parts.predict(state, Grants(True)).energy / 0.1)
                assert rate == pytest.approx(4e6 * np.log2(1 + self.snr))
            return uavmec.Decision(Grants(True), state.uav_position[:2])

    both = Changing()
    tasks = uavmec.run(both, model=both, uds=1, slots=3, **MODES[mode]).tasks
    bits = framed(tasks.bits) if mode == "ideal" else tasks.bits
    assert (bits / tasks.upload_s).tolist() == pytest.approx([8e6, 16e6, 4e6], rel=2e-3)


def test_one_class_that_is_named_twice_is_made_once(tmp_path):
    file = tmp_path / "both.py"
    file.write_text("import numpy as np, uavmec\nfrom uavmec import Grants\n"
                    + inspect.getsource(Tuned))
    run = uavmec.run(f"{file}:Tuned", model=f"{file}:Tuned", uds=1, slots=1)
    assert run.tasks.sinr_db[0] == pytest.approx(10)


@pytest.mark.parametrize("body, flags, warning", [
    ({}, {}, "overrides none"),
    ({"gains": Rayleigh.gain}, {}, "Own.gains changes nothing by itself, unlike gain"),
    ({"overlaps": True}, {}, "Own.overlaps changes nothing by itself, unlike overlap"),
    ({"gain": lambda self, uds, sites: np.full((len(uds), len(sites)), 1e9)}, {}, "above 1"),
    ({"flight_power": Energies.flight_power}, {"airframe": "matrice100"}, "rotor of --airframe"),
    ({"sinr": lambda self, uploads: np.zeros(len(uploads))}, {"fidelity": "analytic"},
     "no UD gave up on a task")])
def test_a_likely_slip_gets_a_warning(body, flags, warning):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        uavmec.run(Told(lambda state: Grants(True)), model=type("Own", (uavmec.Model,), body)(),
                   uds=1, slots=1, **flags)
    assert any(warning in str(one.message) for one in caught)
