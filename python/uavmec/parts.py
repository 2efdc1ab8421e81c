"""The steps from which a scheme is put together. They are the very ones of the C++ schemes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._base import InputError
from ._simulator.calls import Part, call
from ._simulator.decisions import read_grants, write_grants, write_shares
from ._state import GRANT_FIELDS, FleetState, Grants, State, to_numbers, to_profile, write_fleet
from ._simulator.worker import Numbers

__all__ = ["Forecast", "Hop", "Weights", "allocate", "crosslink", "equal_weights", "fly_by_sca",
           "fly_with_moving_los", "gain", "hover", "optimal_weights", "play_fleet_game",
           "play_offloading_game", "play_routing_game", "predict", "propulsion_power"]


class Weights(NamedTuple):
    """An offloader's share is its weight over the sum of all offloaders' weights."""

    band: Numbers
    """Each task's weight in the division of the band."""
    cpu: Numbers
    """Each task's weight in the division of the UAV's CPU."""


class Forecast(NamedTuple):
    """What the plan expects of each task."""

    delay: Numbers
    """The time in s until its result is there."""
    energy: Numbers
    """The energy in J that its UD spends."""


class Hop(NamedTuple):
    """One direction of a link between two sites."""

    rate: float
    """In bit/s, for all tasks on it together."""
    delay: float
    """One way, in s."""
    power: float
    """What the sender draws while it uses the whole link, in W."""


def _write_weights(weights: Weights, tasks: int) -> Numbers:
    if not isinstance(weights, Weights):
        raise InputError(f"weights is {weights!r:.80}; expected uavmec.parts.Weights")
    rows = np.array([to_numbers("weights.band", weights.band, tasks),
                     to_numbers("weights.cpu", weights.cpu, tasks)]).T
    if (rows < 0).any():
        raise InputError("weights: expected no number below 0")
    return rows


def optimal_weights(state: State) -> Weights:
    """The weights whose shares give any offloaders their least cost (the paper's Theorem 2)."""
    return Weights(*call(Part.OPTIMAL_WEIGHTS, state._alone).reshape(-1, 2).T)


def equal_weights(state: State) -> Weights:
    """The weights that give all offloaders equal shares."""
    return Weights(np.ones(state.tasks), np.ones(state.tasks))


def allocate(offload: ArrayLike, weights: Weights) -> Grants:
    """Grants of one priority that divide the whole band and the whole CPU by weight."""
    tasks = np.size(getattr(weights, "band", ()))
    rows = call(Part.ALLOCATE, [tasks], _write_weights(weights, tasks),
                to_profile("offload", offload, tasks)).reshape(-1, len(GRANT_FIELDS))
    return read_grants(rows)


def play_offloading_game(state: State, weights: Weights) -> NDArray[np.bool_]:
    """Who offloads at the Nash equilibrium that best responses reach (the paper's Algorithm 1)."""
    return call(Part.PLAY_GAME, state._alone, _write_weights(weights, state.tasks),
                map_of=state._laws).astype(bool)


def _play(part: Part, fleet: FleetState, weights: Sequence[Weights], *width: int) -> Numbers:
    numbers = write_fleet(fleet)
    sites, tasks = len(fleet.uavs), fleet.uavs[0].tasks
    if len(weights) != sites:
        raise InputError(f"weights has {len(weights)} items; expected one for each of the "
                         f"{sites} UAVs")
    rows = [_write_weights(each, tasks) for each in weights]
    return call(part, numbers, *rows, map_of=fleet.uavs[0]._laws).reshape(sites, tasks, *width)


def play_fleet_game(fleet: FleetState, weights: Sequence[Weights]) -> NDArray[np.bool_]:
    """The same game among all sites. It takes weights for each, and gives a row for each."""
    return _play(Part.PLAY_GAME, fleet, weights).astype(bool)


def play_routing_game(fleet: FleetState, weights: Sequence[Weights]) -> list[Grants]:
    """The same where an upload may be passed on, as in OJOA. It gives each site's grants."""
    return list(map(read_grants, _play(Part.PLAY_ROUTING_GAME, fleet, weights, len(GRANT_FIELDS))))


def crosslink(state: State, to: State) -> Hop:
    """The link from one site to another, as they stand now."""
    return Hop(*call(Part.CROSSLINK, state._alone, to.uav_position, map_of=state._laws).tolist())


def fly_by_sca(state: State, grants: Grants) -> Numbers:
    """The waypoint that best trades upload costs against propulsion (the paper's Algorithm 2)."""
    return call(Part.FLY_BY_SCA, state._alone, write_grants(grants, state), map_of=state._map)


def fly_with_moving_los(state: State, grants: Grants) -> Numbers:
    """The same trade by direct search, with the chance of line of sight following the UAV."""
    return call(Part.FLY_WITH_MOVING_LOS, state._alone, write_grants(grants, state),
                map_of=state._map)


def gain(state: State, places: ArrayLike) -> Numbers:
    """The mean power gain of each task's UD with the site at each place: places by tasks.

    A place is x and y at the site's present height, or x, y and z. The gains are the radio map's,
    which has a model's gain, the buildings and the antenna but no shadowing. With radioMap=0 the
    formula gives them instead.
    """
    try:
        rows = np.atleast_2d(places)
    except ValueError as error:
        raise InputError(f"places: {error}") from None
    if rows.ndim != 2 or rows.shape[1] not in (2, 3):
        raise InputError(f"places has the shape {np.shape(places)}; expected a row of x and y, or "
                         "of x, y and z, for each place")
    points = np.tile(state.uav_position, (len(rows), 1))
    points[:, :rows.shape[1]] = to_numbers("places", rows.ravel(), rows.size).reshape(rows.shape)
    return call(Part.GAIN, state._alone, [len(rows)], points,
                map_of=state._map).reshape(len(rows), state.tasks)


def hover(state: State) -> Numbers:
    """The waypoint that keeps the UAV where it is."""
    return state.uav_position[:2].copy()


def predict(state: State, grants: Grants, queued_cpu_share: ArrayLike | None = None) -> Forecast:
    """Each task's latency and energy by the equations, under these parts of a Decision."""
    shares = np.empty(0) if queued_cpu_share is None else write_shares(queued_cpu_share, state)
    numbers = call(Part.PREDICT, state._alone, write_grants(grants, state), [len(shares)], shares,
                   map_of=state._laws)
    return Forecast(*numbers.reshape(-1, 2).T)


def propulsion_power(state: State, speed: float) -> float:
    """The power in W that the UAV needs at a speed in m/s."""
    return float(call(Part.ROTOR_POWER, state._alone,
                      to_numbers("speed", speed, 1, spread=True), map_of=state._laws)[0])
