"""A user's schemes, written against release 0.3. As a program it prints their numbers."""

from pathlib import Path

import numpy as np

import uavmec
from uavmec import parts

TRACES = Path(__file__).resolve().parents[1] / "traces"
CLOUD = {"cloudCpu": "40GHz", "cloudDelay": "10ms"}
STATE = """age unreported_bits local_queue drops_late compute_budget uav_velocity max_acceleration
    min_height max_height max_climb max_sink uav_capacitance cloud_cpu_hz cloud_delay backhaul_rate
    backhaul_power forward_backlog shared_band ud bits deadline gain efficiency""".split()


def show(name, *values):
    print(name, *(f"{number:.15g}" for value in values
                  for number in np.ravel(value).astype(float)))


class Controller(uavmec.Scheme):
    """It uses every control."""

    def decide(self, state):
        grants = uavmec.Grants(state.ud % 3 > 0, 0.4, 0.5, fraction=0.6, tx_power=0.05,
                               hold=0.25 * (state.slot == 0), ud_cpu_hz=0.8 * state.cpu_hz)
        show("controls " + "+".join(sorted(state.controls)), *parts.predict(state, grants))
        return uavmec.Decision(grants, state.uav_position + (4, -3, 1))


class Router(uavmec.FleetScheme):
    """It shows what it sees of each site, and plays the game in which tasks are passed on."""

    def decide(self, fleet):
        if fleet.uavs[0].slot == 1:
            for state in fleet.uavs:
                for name in STATE:
                    show(f"{state.kind} {name}", getattr(state, name))
            hop = parts.crosslink(fleet.uavs[0], to=fleet.uavs[1])
            show("hop", hop.rate, hop.delay, hop.power)
        all_grants = parts.play_routing_game(fleet, list(map(parts.optimal_weights, fleet.uavs)))
        show("routes", *(grants.forward_to for grants in all_grants))
        return [uavmec.Decision(grants, parts.fly_by_sca(state, grants))
                for state, grants in zip(fleet.uavs, all_grants)]


class ToCloud(uavmec.Scheme):
    """Each UD's oldest task goes up, and that of every second UD on to the cloud."""

    def decide(self, state):
        oldest = np.diff(state.ud, prepend=-1) > 0
        grants = uavmec.Grants(oldest, priority=state.ud,
                               forward_to=np.where(state.ud % 2, uavmec.CLOUD, -1))
        return uavmec.Decision(grants, parts.hover(state))


class Threshold(uavmec.Mdp):
    """The action is the least size that is offloaded."""

    def observe(self, state):
        return np.array([state.bits.sum() / 1e6, state.tasks], np.float32)

    def decide(self, state, action):
        return uavmec.Decision(uavmec.Grants(state.bits > 1e6 * action[0]), parts.hover(state))


class Median(uavmec.Agent):
    mdp = Threshold()

    def act(self, observation):
        return [observation[0] / max(observation[1], 1)]


def show_run(name, run):
    show(name, *(run.summary[key] for key in ("tasks", "packets", "mean_cost", "uav_energy_j")))
    for column in ("uav", "bandwidth_share", "delay_s", "energy_j"):
        show(f"{name} {column}", run.tasks[column])
    show(f"{name} slots", run.slots[["next_x_m", "next_y_m", "cost"]].to_numpy())
    if run.legs is not None:
        show(f"{name} legs", run.legs[["decided_slot", "bits", "delay_s", "energy_j"]].to_numpy())


def main():
    few = {"uds": 5, "slots": 3, "RngRun": 4}
    for fidelity in ("analytic", "ideal"):
        show_run(f"controls-{fidelity}", uavmec.run(
            Controller(), fidelity=fidelity, controls=["split", "hold", "clock", "power", "height"],
            maxAcceleration=4, **few))
    show_run("router", uavmec.run(Router(), sites=TRACES / "far-mast.csv", **CLOUD, **few))
    show_run("cloud", uavmec.run(ToCloud(), fidelity="realistic", arrivals="bernoulli",
                                 arrivalRate=0.7, maxBits="600kb", **CLOUD, **few))
    show_run("agent", uavmec.run(Median(), fidelity="analytic", **few))


if __name__ == "__main__":
    main()
