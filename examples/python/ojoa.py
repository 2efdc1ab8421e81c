"""OJOA, put together from its parts. It gives exactly the result of the C++ scheme.

    uav-mec run --scheme=ojoa.py:Ojoa
    uav-mec run --scheme=ojoa.py:FleetOjoa --uavs=4 --uds=80 --area=800
"""

import uavmec
from uavmec import parts


class Ojoa(uavmec.Scheme):
    def decide(self, state: uavmec.State) -> uavmec.Decision:
        weights = parts.optimal_weights(state)
        grants = parts.allocate(parts.play_offloading_game(state, weights), weights)
        return uavmec.Decision(grants, parts.fly_by_sca(state, grants))


class FleetOjoa(uavmec.FleetScheme):
    def decide(self, fleet: uavmec.FleetState) -> list[uavmec.Decision]:
        weights = [parts.optimal_weights(state) for state in fleet.uavs]
        all_grants = parts.play_routing_game(fleet, weights)
        return [uavmec.Decision(grants, parts.fly_by_sca(state, grants))
                for state, grants in zip(fleet.uavs, all_grants)]
