"""The radio map from Python."""

import dataclasses
import json
from pathlib import Path

import gymnasium
import numpy as np
import pytest
import uavmec
from line_of_sight import measure
from uavmec import Decision, Grants, InputError, parts

PLACES = np.array([[50, 200, 100], [350, 200, 100], [50, 200, 9000]])
FLAGS = {"buildings": "wall", "uavX": 50, "slots": 2, "uds": 6, "shadowing": 5}


@pytest.fixture(autouse=True)
def wall():
    Path("wall").write_text(json.dumps({"properties": {"height": 900}, "geometry": {
        "type": "Polygon", "coordinates": [[[199, -900], [201, -900], [201, 900], [199, 900]]]}}))


def expect(state):
    ways = PLACES[:, None] - state.position
    crosses = (PLACES[:, :1] < 200) != (state.position[:, 0] < 200)
    low = PLACES[:, 2:] * (np.abs(state.position[:, 0] - 200) - 1) / np.abs(ways[..., 0]) < 900
    return 1e-5 * np.linalg.norm(ways, axis=2) ** -2.2 * np.where(crosses & low, 0.2, 1)


class Asks(uavmec.Scheme):
    def decide(self, state):
        self.state, self.gains = state, parts.gain(state, PLACES)
        return Decision(Grants(False), parts.hover(state))


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_gain_is_the_map_in_a_run_and_after_it(fidelity):
    scheme = Asks()
    assert "1 building" in uavmec.run(scheme, fidelity=fidelity, **FLAGS).account
    state = scheme.state
    np.testing.assert_allclose(scheme.gains, expect(state))
    np.testing.assert_allclose(parts.gain(state, PLACES[:2, :2]), expect(state)[:2])
    moved = dataclasses.replace(state, position=state.position[::-1])
    np.testing.assert_allclose(parts.gain(moved, PLACES), expect(moved))
    assert not np.allclose(state.gain, scheme.gains[0], atol=0)
    for wrong in ([[1, 2, 3, 4]], [[1, np.nan]], [["a", "b"]], [[1, 2], [3]]):
        with pytest.raises(InputError, match="places"):
            parts.gain(state, wrong)


def test_a_scheme_may_plan_on_it_and_a_run_may_turn_it_off():
    scheme = Asks()
    scheme.needs_radio_map = True
    uavmec.run(scheme, **FLAGS)
    np.testing.assert_allclose(scheme.state.gain, expect(scheme.state)[0])
    uavmec.run(scheme, radioMap=0, **FLAGS)
    np.testing.assert_allclose(scheme.gains[0], scheme.state.gain)
    assert not np.allclose(scheme.gains, expect(scheme.state), atol=0)


def test_a_kept_state_has_the_generated_city_of_its_own_run():
    first, second = Asks(), Asks()
    uavmec.run(first, buildings="generated", slots=1, RngRun=4)
    second.start = lambda rng: setattr(second, "old", parts.gain(first.state, PLACES))
    decide = second.decide
    second.decide = lambda state: (second.start(None), decide(state))[1]
    uavmec.run(second, buildings="generated", slots=1, RngRun=5)
    np.testing.assert_array_equal(second.old, first.gains)


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_a_problem_may_ask_the_map_up_to_its_last_step(fidelity):
    class Sees(uavmec.Mdp):
        observation_space = gymnasium.spaces.Box(0, 1, (1,))

        def observe(self, state):
            np.testing.assert_allclose(parts.gain(state, PLACES), expect(state))
            return np.zeros(1, np.float32)

    env = gymnasium.make("uavmec/Offloading-v0", mdp=Sees(), fidelity=fidelity, **FLAGS)
    for seed in (1, 2):
        env.reset(seed=seed)
        assert [any(env.step(env.action_space.sample())[2:4]) for _ in range(2)] == [False, True]
    env.close()


def test_links_that_cannot_be_known_are_nan():
    tasks = uavmec.run(slots=1, **{"ns3::uavmec::OfdmaChannel::PropagationLossModel":
                                   "ns3::RandomPropagationLossModel"}).tasks
    assert tasks.gain_db.isna().all() and (tasks.ud_id == "").all()


def test_generated_cities_have_the_line_of_sight_that_their_shadows_leave():
    # Squares of side w and mean height h, seen from all azimuths; their shadows hardly overlap.
    width, height = 1000 * (0.1 / 750) ** 0.5, 8 * (np.pi / 2) ** 0.5
    shares = measure("generated", "suburban", runs=8)
    for angle in (35, 45):
        hidden = 4 / np.pi * 750e-6 * width * height / (0.9 * np.tan(np.radians(angle)))
        assert shares[angle] == pytest.approx(1 - hidden, abs=0.035)
