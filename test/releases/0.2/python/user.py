"""A user's schemes, written against release 0.2. As a program it prints their numbers."""

import dataclasses
from pathlib import Path

import numpy as np

import uavmec
from uavmec import parts

STATE = """slot uav_index allows_for_backlog flight_time v compute_queue propulsion_queue grant_wait
    offload_overhead band_backlog cpu_backlog backlog_end slot_length max_speed uav_cpu_hz
    cycle_energy bandwidth noise uav_position bits cycles_per_bit deadline cpu_hz tx_power gamma
    capacitance gain measured_gain efficiency time_limit wait local_backlog ud position tasks reach
    upload_time compute_time offload_gain local_cost""".split()


def show(name, *values):
    print(name, *(f"{number:.15g}" for value in values
                  for number in np.ravel(value).astype(float)))


class Best(uavmec.Scheme):
    """The three tasks that gain most go in turn. Where gains are close, chance decides."""

    needs_backlog = True
    needs_calibration = True

    def start(self, rng):
        self.rng = rng

    def decide(self, state):
        worth = state.offload_gain * (1 + 0.1 * self.rng.random(state.tasks))
        rank = np.argsort(np.argsort(-worth))
        grants = uavmec.Grants((rank < 3) & (worth > 0), priority=rank)
        return uavmec.Decision(grants, parts.fly_with_moving_los(state, grants))


class Curious(Best):
    """Shows all that it sees, first idle and then busy, and what each part makes of that."""

    def decide(self, state):
        if state.slot != 1:
            for name in STATE:
                show(name, getattr(state, name))
            band, cpu = weights = parts.optimal_weights(state=state)
            show("weights", band, cpu, parts.equal_weights(state).band)
            grants = parts.allocate(parts.play_offloading_game(state, weights), weights)
            show("grants", grants.offload, grants.bandwidth_share, grants.cpu_share,
                 grants.priority)
            delay, energy = parts.predict(state, uavmec.Grants(True, 0.5, 0.25, state.ud))
            show("forecast", delay, energy, parts.predict(state, grants).delay)
            show("flight", parts.fly_by_sca(state, grants), parts.hover(state),
                 parts.propulsion_power(state, speed=12))
            show("dear", dataclasses.replace(state, compute_queue=30).offload_gain)
        return super().decide(state)


class Even(uavmec.FleetScheme):
    """The fleet's game under equal shares."""

    def decide(self, fleet):
        weights = [parts.equal_weights(state) for state in fleet.uavs]
        all_grants = map(parts.allocate, parts.play_fleet_game(fleet, weights), weights)
        return [uavmec.Decision(grants=grants, waypoint=parts.fly_by_sca(state, grants))
                for state, grants in zip(fleet.uavs, all_grants)]


class Greedy(uavmec.Agent):
    """Offloads what gains much over a good link, and flies towards the UDs."""

    def act(self, observation):
        rows = observation[:-len(uavmec.UAV_FEATURES)].reshape(-1, len(uavmec.UD_FEATURES))
        ud = dict(zip(uavmec.UD_FEATURES, rows.astype(float).T))
        offload = ud["offload_gain"] * ud["link_rank"] - 0.4
        shares = [ud["upload_time"], ud["compute_time"], -ud["local_time"]]
        return np.concatenate([offload, *(shares if self.action == "full" else []),
                               [ud["east"].mean(), ud["north"].mean()]])


class FullGreedy(Greedy):
    action = "full"


def show_run(name, run):
    show(name, *(run.summary[key] for key in ("tasks", "packets", "mean_cost", "uav_energy_j")))
    for column in ("uav", "bandwidth_share", "priority", "delay_s", "energy_j"):
        show(f"{name} {column}", run.tasks[column])
    show(f"{name} slots", run.slots[["next_x_m", "next_y_m", "cost"]].to_numpy())


def main():
    one = {"uds": 5, "slots": 3, "RngRun": 4}
    two = one | {"uds": 6, "uavStarts": [(100, 200), (300, 200)]}
    show_run("shipped", uavmec.run("pipeline", bandwidth="8MHz", calibrate=True, outage=(1.1, 1.2),
                                   effects=["fading", "mcs"], **one))
    show_run("scheme", uavmec.run(Curious(), fidelity="realistic", uavCpu=2e9, deadline=2.5,
                                  maxBits="2Mb", computeBudget=5, **one))
    show_run("nearest", uavmec.run(Best(), association="nearest", **two))
    show_run("fleet", uavmec.run(scheme=Even(), fidelity="realistic", **two,
                                 **{"ns3::uavmec::FleetNetwork::LinkDelay": "5ms"}))
    show_run("file", uavmec.run(f"{__file__}:Even", fidelity="analytic", out=Path("kept"), **two))
    show("kept", Path("kept/summary.csv").is_file())
    show_run("agent", uavmec.run(Greedy(), fidelity="analytic", **one))
    show_run("full", uavmec.run(FullGreedy(), fidelity="realistic", **one))
    show_run("agents", uavmec.run(Greedy(), **two))
    show("programs", (uavmec.PROGRAMS / "uav-mec-scenario").is_file())
    try:
        uavmec.run(uds=0)
    except uavmec.InputError as error:
        show("refused", isinstance(error, ValueError))


if __name__ == "__main__":
    main()
