"""Limits on flight, as the program's files and Python schemes show them."""

from pathlib import Path

import numpy as np
import pytest
from conftest import FRONT, call, rows, scenario, summary


def read(*columns):
    return np.array([[float(row[column]) for column in columns]
                     for row in rows("results/slots.csv")])


def test_the_papers_flight_says_what_it_would_need():
    done = scenario()
    steps = read("next_x_m", "next_y_m") - read("uav_x_m", "uav_y_m")
    changes = np.linalg.norm(np.diff(steps, axis=0, prepend=0), axis=1)
    assert float(summary()["peak_acceleration_mps2"]) == pytest.approx(changes.max())
    assert 15 < np.median(changes) < 25 and "above 1 g" in done.stdout
    assert read("uav_vx_mps", "uav_vy_mps")[1:] == pytest.approx(steps[:-1])
    assert "1 g" not in scenario("--maxAcceleration=20", "--slots=9").stdout


@pytest.mark.parametrize("flags", ["--fidelity=analytic", "--scheme=pipeline --controls=height",
                                   "--radio=lte --uds=3 --slots=5"])
def test_the_manual_gives_the_path_and_its_energy_from_the_slots(flags):
    scenario("--maxAcceleration=3", "--hotspot=100", "--slots=30", *flags.split())
    places = read("uav_x_m", "uav_y_m", "uav_z_m")
    velocities = read("uav_vx_mps", "uav_vy_mps", "uav_vz_mps")
    time = (np.arange(2000)[:, None] + 0.5) / 2000
    # LTE's grants take time, in which the UAV brakes.
    slack = 30 if "lte" in flags else 1
    for slot, (energy,) in enumerate(read("propulsion_energy_j")[:-1]):
        change = velocities[slot + 1] - velocities[slot]
        assert np.linalg.norm(change) <= 3 + 1e-9
        ramp = max(0.5, np.linalg.norm(change) / 3)
        v = velocities[slot] + change * np.minimum(1, time / ramp)
        n = change / ramp * (time < ramp) / 9.81 + [0, 0, 1]
        u, k = np.hypot(v[:, 0], v[:, 1]), np.linalg.norm(n, axis=1)
        power = (80 * (1 + 3 * u ** 2 / 120 ** 2) + 0.0092 * u ** 3
                 + 22 * k * np.sqrt(np.sqrt(k ** 2 * 263.4 + u ** 4 / 4) - u ** 2 / 2)
                 + 20 * np.maximum(0, (n * v).sum(axis=1)))
        assert energy == pytest.approx(power.mean(), rel=1e-3 * slack)
        assert places[slot] + v.mean(axis=0) == pytest.approx(places[slot + 1], abs=0.01 * slack)


def test_a_python_scheme_sees_the_velocity_and_sets_the_height():
    Path("up.py").write_text("""import uavmec
class Up(uavmec.FleetScheme):
    def decide(self, fleet):
        for state in fleet.uavs:
            assert (state.max_acceleration, state.max_height, state.max_sink) == (2, 150, 1.5)
            assert abs(state.uav_velocity[2] - min(3, 2 * state.slot)) < 0.2, state.uav_velocity
        return [uavmec.Decision(uavmec.Grants(False), [*state.uav_position[:2], 150])
                for state in fleet.uavs]
""")
    flags = ["run", "--scheme=up.py:Up", "--maxAcceleration=2", "--slots=6", "--uavs=2"]
    call(FRONT, *flags, "--controls=height", "--maxHeight=150", "--fidelity=realistic")
    assert read("uav_z_m")[-2:, 0] == pytest.approx([112.75] * 2, abs=0.3)
    done = call(FRONT, *flags, "--maxHeight=150", status=2)
    assert "expected only x and y, or --controls=height" in done.stderr


@pytest.mark.parametrize("flags, warning", [
    ("--maxAcceleration=0.01 --slots=20 --propulsionBudget=150", "no trajectory can keep"),
    ("--maxAcceleration=3 --propulsionBudget=120", "no trajectory can keep"),
    ("--maxHeight=120", "--maxHeight changes nothing without --controls=height")])
def test_flags_that_cannot_do_what_they_say_get_a_warning(flags, warning):
    assert warning in scenario("--check", *flags.split()).stderr
