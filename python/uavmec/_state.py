"""What a scheme sees and returns. The simulator finds each field by its name."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._base import InputError
from ._simulator.calls import Part, call, waiting
from ._simulator.worker import Numbers, Origin, Worker

CLOUD = -2
"""Stands for the cloud wherever the number of a site may."""


def to_numbers(name: str, value: object, size: int, *, spread: bool = False,
               checked: bool = True) -> Numbers:
    """A row of so many numbers, finite if checked. With spread, one number stands for all."""
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise InputError(f"{name}: {error}") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} is {value!r:.80}; expected numbers")
    if spread and array.ndim == 0:
        array = np.full(size, array)
    if array.shape != (size,):
        raise InputError(f"{name} has the shape {array.shape}; expected {(size,)}")
    array = array.astype(np.float64, copy=False)
    # For few numbers Python's sum is the quicker first look. It may also overflow.
    if checked and not math.isfinite(sum(array.tolist())) and not np.isfinite(array).all():
        index = np.isfinite(array).argmin()
        raise InputError(f"{name}[{index}] is {array[index]}; expected a finite number")
    return array


def to_profile(name: str, value: object, size: int) -> Numbers:
    profile = to_numbers(name, value, size, spread=True)
    if (profile * profile != profile).any():
        raise InputError(f"{name} holds other numbers than 0 and 1; expected True or False for "
                         "each task")
    return profile


@dataclass(frozen=True, eq=False)
class Queued:
    """The legs of earlier slots that a site has yet to compute, in the order of service.

    Each array has an entry for each, as the present slot began.
    """

    slot: NDArray[np.int64]
    """The slot in which it was granted. Earlier slots are served first."""
    ud: NDArray[np.int64]
    """The number of its UD."""
    priority: NDArray[np.int64]
    """That of its grant, which orders the legs of one slot."""
    bits: Numbers
    """The bits that have yet to reach the site. It is computed once there are none."""
    cycles: Numbers
    """The cycles that are left."""
    age: Numbers
    """The time since its task arrived."""
    deadline: Numbers
    """The time until its task is late. It is below 0 if it is already."""
    cpu_share: Numbers
    """Its share of the CPU, which is 0 while it is paused."""

    def __len__(self) -> int:
        return len(self.ud)


@dataclass(frozen=True, eq=False)
class State:
    """All that a UAV's controller knows when it decides a slot, in SI units.

    Each array has an entry for each task that was reported, by UD and then oldest first. The arrays
    are read-only; dataclasses.replace gives a changed state, which the parts of schemes take.
    """

    slot: int
    """The number of the slot, from 0."""
    uav_index: int
    """The number of the site, from 0. Base stations follow the UAVs."""
    allows_for_backlog: bool
    """Whether the waits, time limits and gains count the work that is left from earlier slots."""
    flight_time: float
    """The time that is left of the slot to reach the waypoint."""
    v: float
    """The weight of the UDs' cost against the queues. A queue over v is the energy price."""
    compute_queue: float
    """The energy spent beyond the budget for computing."""
    propulsion_queue: float
    """The energy spent beyond the budget for propulsion."""
    grant_wait: float
    """The time from the slot's start until a task can begin. It is 0 without calibration."""
    offload_overhead: float
    """The time that an offload takes besides uploading and computing; 0 without calibration."""
    band_backlog: float
    """The time that earlier slots' uploads still need on the whole band."""
    cpu_backlog: float
    """The time that earlier slots' tasks still need on the whole CPU."""
    backlog_end: float
    """The time until the last of those tasks is computed, if they go one at a time."""
    slot_length: float
    """The length of a slot."""
    max_speed: float
    """The UAV's top speed."""
    uav_cpu_hz: float
    """The clock rate of the UAV's CPU."""
    cycle_energy: float
    """The energy of one cycle of that CPU."""
    bandwidth: float
    """The width of the uplink band."""
    noise: float
    """The noise power at the UAV's receiver."""
    _models: Numbers = field(repr=False)
    uav_position: Numbers
    """The UAV's x, y and z."""
    bits: Numbers
    """What is left of each task."""
    cycles_per_bit: Numbers
    """The work that each bit of a task needs."""
    deadline: Numbers
    """The time from the slot's start after which a task is late. It is below 0 if it is already."""
    cpu_hz: Numbers
    """The clock rate of each task's own UD."""
    tx_power: Numbers
    """The transmit power of each UD."""
    gamma: Numbers
    """The weight of latency in each task's cost. The UD's energy has the rest."""
    capacitance: Numbers
    """A UD spends this times the square of its clock rate on a cycle."""
    gain: Numbers
    """The mean power gain from each UD to the UAV."""
    measured_gain: Numbers
    """The power gain that each report met, fading included."""
    efficiency: Numbers
    """The spectral efficiency to plan with, in bit/s/Hz."""
    time_limit: Numbers
    """The time that uploading and computing may take together."""
    wait: Numbers
    """The most time that earlier slots' work adds, if the state allows for it."""
    local_backlog: Numbers
    """The time until each UD is done with its earlier tasks."""
    ud: NDArray[np.int64]
    """The number of each task's UD."""
    position: Numbers
    """A row of x, y and z for each task's UD."""
    age: Numbers
    """The time since each task arrived."""
    unreported_bits: Numbers
    """The bits on each task's UD that are in no entry, having waited behind 32 for 32 slots."""
    local_queue: bool
    """Whether a UD computes one task at a time."""
    drops_late: bool
    """Whether what is left of a task at its deadline is dropped."""
    compute_budget: float
    """The energy that the site may spend on computing in a slot, on average; inf for no limit."""
    controls: frozenset[str]
    """The names of the controls that are on."""
    uav_velocity: Numbers
    """The UAV's velocity along x, y and z. With no max_acceleration, its mean of the last slot."""
    max_acceleration: float
    """The UAV's limit, or 0 for none. With one, a waypoint is a wish and may be anywhere."""
    min_height: float
    """The least z of a waypoint, under the control height."""
    max_height: float
    """The greatest z of a waypoint."""
    max_climb: float
    """The top speed upwards."""
    max_sink: float
    """The top speed downwards."""
    kind: str
    """It is "uav" or "station". A base station has a max_speed of 0, and ignores its waypoint."""
    uav_capacitance: float
    """If above 0, a cycle costs this times the square of the clock rate that its task gets."""
    cloud_cpu_hz: float
    """The clock rate that each task gets in the cloud, or 0 if there is none."""
    cloud_delay: float
    """The delay to the cloud, one way."""
    backhaul_rate: float
    """The rate of the site's link to the cloud, for all tasks on it together."""
    backhaul_power: float
    """What the site draws while it sends on the whole of that link."""
    forward_backlog: float
    """The most time that earlier slots' tasks still need on any one link behind the site."""
    shared_band: bool
    """Whether the uploads to other sites interfere with those to this one."""
    handover_time: Numbers = field(default_factory=lambda: np.zeros(1))
    """The time that each task's UD needs to change to this site's cell, in a fleet over LTE."""
    _has_map: bool = field(default=False, repr=False)
    _origin: Origin | None = field(default=None, repr=False)
    _has_laws: bool = field(default=False, repr=False)
    _queued: int = field(default=0, repr=False)
    _size: int = field(default=0, repr=False)

    @cached_property
    def tasks(self) -> int:
        """The number of tasks."""
        return len(self.ud)

    @property
    def reach(self) -> float:
        """The farthest that the waypoint may be from the UAV."""
        return self.max_speed * self.flight_time

    @property
    def upload_time(self) -> Numbers:
        """The time to upload each task on the whole band."""
        return self._derived[0]

    @property
    def compute_time(self) -> Numbers:
        """The time to compute each task on the whole CPU of the UAV."""
        return self._derived[1]

    @property
    def offload_gain(self) -> Numbers:
        """What offloading each task would save if uploading and computing took no time.

        It is the task's cost on its UD, less overheads, waits and the UAV's energy at the energy
        price.
        """
        return self._derived[2]

    @property
    def local_cost(self) -> Numbers:
        """The cost of computing each task on its UD."""
        return self._derived[3]

    @cached_property
    def queued(self) -> Queued:
        """The legs that the site holds from earlier slots. It is empty without reschedule."""
        # Two more numbers of each leg have no names.
        width = len(_QUEUED) + 2
        rows = self._models[len(self._models) - self._queued * width:].reshape(-1, width).T
        whole = rows[:3].astype(np.int64)
        whole.flags.writeable = False
        return Queued(*whole, *rows[3:len(_QUEUED)])

    @property
    def _laws(self) -> Origin | None:
        """The episode that has its model's laws, if it has any."""
        return self._origin if self._has_laws else None

    @property
    def _map(self) -> Origin | None:
        """The episode that has its radio map, if it has one, or those laws."""
        return self._origin if self._has_map else self._laws

    @cached_property
    def _derived(self) -> list[Numbers]:
        columns = call(Part.DERIVE, self._alone).reshape(-1, 4).T
        columns.flags.writeable = False
        return list(columns)

    @cached_property
    def _numbers(self) -> Numbers:
        """A state from the simulator has these already, so this is for a changed one."""
        def take(name: str, size: int) -> Numbers:
            value = getattr(self, name)
            # A scheme that picks out some tasks need not know of later columns that are uniform.
            if name in _LATER_COLUMNS and len(values := np.unique(value)) < 2:
                value = values.sum()
            return to_numbers(f"state.{name}", value, size, spread=True,
                              checked=name != "compute_budget" or value != np.inf)

        if self.kind not in _KIND_NAMES.values():
            raise InputError(f"state.kind is {self.kind!r}; expected 'uav' or 'station'")

        position = to_numbers("state.position", np.ravel(self.position), 3 * self.tasks)
        rows = np.column_stack([*(take(name, self.tasks) for name in _COLUMNS),
                                position.reshape(-1, 3)])
        return np.concatenate([*(take(name, 1) for name in _SCALARS), take("uav_position", 3),
                               take("uav_velocity", 3), [_KINDS[self.kind]],
                               [name in self.controls for name in _CONTROLS], self._models, rows],
                              axis=None)

    @cached_property
    def _alone(self) -> Numbers:
        return write_fleet(FleetState((self,), 0))


@dataclass(frozen=True, eq=False)
class FleetState:
    """All that the leading UAV knows. Each state has the same tasks in the same order."""

    uavs: Sequence[State]
    """A state for each UAV and then each base station that is in service and was heard."""
    separation: float
    """The least distance between two UAVs. They keep it whatever their waypoints are."""


@dataclass(frozen=True, eq=False)
class Grants:
    """What each task gets. Each field has an entry for each task, or one value for all."""

    offload: ArrayLike
    """Whether the task goes to this UAV."""
    bandwidth_share: ArrayLike = 1.0
    """Its share of the band. Shares of one priority that add up to more than 1 are scaled down."""
    cpu_share: ArrayLike = 1.0
    """Its share of the UAV's CPU, likewise. With 0 it uploads and then waits (reschedule)."""
    priority: ArrayLike = 0
    """A task with a lower number is served first."""
    hold: ArrayLike = 0.0
    """The part of its bits that waits on the UD for the next slot. It needs the control hold."""
    fraction: ArrayLike = 1.0
    """The part of the rest that is offloaded, while the UD computes what is left (split)."""
    ud_cpu_hz: ArrayLike = 0.0
    """The UD's clock rate for its part, up to its own; 0 is that rate (clock)."""
    tx_power: ArrayLike = 0.0
    """The power of the upload, up to the UD's own; 0 is that power (power)."""
    forward_to: ArrayLike = -1
    """The uav_index of a site, or CLOUD, that its upload is passed on to; -1 for neither."""
    forward_share: ArrayLike = 0.0
    """Its share of the link that passes it on; 0 is its share of the band."""


@dataclass(frozen=True, eq=False)
class Decision:
    """Who offloads with what, and where the UAV flies."""

    grants: Grants
    """What each task gets."""
    waypoint: ArrayLike
    """The x and y at which the UAV is to end the slot; with the control height, a z too."""
    queued_cpu_share: ArrayLike | None = None
    """A new share for each leg of state.queued, or one for all; 0 pauses it (reschedule)."""


_SCALARS = {item.name: kind for item in fields(State) for kind in (int, bool, float)
            if item.type is kind}
_COLUMNS = [item.name for item in fields(State)
            if item.name not in (*_SCALARS, "_models", "uav_position", "uav_velocity", "position",
                                 "controls", "kind", "_origin")]
_LATER_COLUMNS = _COLUMNS[_COLUMNS.index("age"):]
_KINDS = {"uav": 0, "station": 1}
_KIND_NAMES = {number: name for name, number in _KINDS.items()}
_CONTROLS = ("split", "hold", "clock", "power", "height", "reschedule")
_QUEUED = [item.name for item in fields(Queued)]
GRANT_FIELDS = [item.name for item in fields(Grants)]
Worker.layout = "/".join(map("+".join, ([*_SCALARS, *"xyz", "vx", "vy", "vz", "kind", *_CONTROLS],
                                        [*_COLUMNS, *"xyz"], GRANT_FIELDS, _QUEUED)))
_SIZE = list(_SCALARS).index("_size")


class _Field:
    """A field of a state from the simulator, which is taken from its numbers when first read."""

    def __init__(self, name: str, take: Callable[[Any], object]) -> None:
        self._name, self._take = name, take
        setattr(State, name, self)

    def __get__(self, state: State | None, owner: type) -> object:
        if state is None:
            return self
        value = state.__dict__[self._name] = self._take(state)
        return value


def _add_fields() -> None:
    head, width = len(_SCALARS), len(_COLUMNS) + 3
    named = head + 7 + len(_CONTROLS)

    def add_scalar(name: str, place: int, kind: type) -> None:
        _Field(name, lambda state: kind(state._numbers.item(place)))

    def add_column(name: str, place: int | slice) -> None:
        _Field(name, lambda state: state._rows[:, place])

    def take_uds(state: Any) -> NDArray[np.int64]:
        uds: NDArray[np.int64] = state._rows[:, _COLUMNS.index("ud")].astype(np.int64)
        uds.flags.writeable = False
        return uds

    for place, (name, kind) in enumerate(_SCALARS.items()):
        add_scalar(name, place, kind)
    for place, name in enumerate(_COLUMNS):
        add_column(name, place)
    add_column("position", slice(-3, None))
    _Field("ud", take_uds)
    _Field("_rows", lambda state: state._numbers[len(state._numbers) - state.tasks * width:]
           .reshape(-1, width))
    _Field("uav_position", lambda state: state._numbers[head:head + 3])
    _Field("uav_velocity", lambda state: state._numbers[head + 3:head + 6])
    _Field("kind", lambda state: _KIND_NAMES[int(state._numbers[head + 6])])
    _Field("controls", lambda state: frozenset(compress(
        _CONTROLS, state._numbers[head + 7:named].tolist())))
    # The numbers of the channel, the rotor and the calibration have no names. Queued legs follow.
    _Field("_models", lambda state: state._numbers[named:len(state._numbers) - state._rows.size])


_add_fields()


def _read_state(numbers: Numbers, tasks: int) -> State:
    state = object.__new__(State)
    worker = waiting.get()
    state.__dict__.update(_numbers=numbers, tasks=tasks, _origin=worker and worker.origin)
    return state


def read_fleet(numbers: Numbers) -> FleetState:
    sites, tasks, separation = numbers[:3].tolist()
    if sites == 1:
        state = _read_state(numbers[3:], int(tasks))
        state.__dict__["_alone"] = numbers
        return FleetState((state,), separation)
    states, end = [], 3
    for _ in range(int(sites)):
        states.append(_read_state(numbers[end:(end := end + int(numbers.item(end + _SIZE)))],
                                  int(tasks)))
    return FleetState(tuple(states), separation)


def write_fleet(fleet: FleetState) -> Numbers:
    tasks = {state.tasks for state in fleet.uavs}
    if len(tasks) != 1:
        raise InputError("fleet.uavs: expected at least one state, and the same tasks in each")
    return np.concatenate([[len(fleet.uavs), *tasks, fleet.separation],
                           *(state._numbers for state in fleet.uavs)])
