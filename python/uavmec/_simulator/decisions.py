"""Grants and decisions as numbers."""

import math
from collections.abc import Sequence, Sized
from dataclasses import fields

import numpy as np

from .._base import InputError
from .._state import GRANT_FIELDS, Decision, Grants, State, to_numbers, to_profile
from .worker import Numbers

_USUAL = np.array([0, *(item.default for item in fields(Grants)[1:])], np.float64)
_WHOLE = {"offload": "b", "priority": "iu", "forward_to": "iu"}
# For each field: its name, its default, and the kinds of array that need no check of their values.
_PLAIN = [(item.name, item.default, _WHOLE.get(item.name, "biuf")) for item in fields(Grants)]


def read_grants(rows: Numbers) -> Grants:
    offload, band, cpu, priority, hold, fraction, clock, power, forward = rows.T
    return Grants(offload != 0, band, cpu, priority.astype(np.int64), hold, fraction, clock, power,
                  forward.astype(np.int64))


def _fill_plainly(rows: Numbers, grants: Grants) -> bool:
    """The quick way, for fields that have their usual types. Returns whether it served."""
    rows[:] = _USUAL
    for column, (name, usual, kinds) in enumerate(_PLAIN):
        value = getattr(grants, name)
        if value is usual:
            continue
        if type(value) is np.ndarray:
            if value.shape != (len(rows),) or value.dtype.kind not in kinds:
                return False
        elif type(value) is not (bool if kinds == "b" else int if kinds == "iu" else float):
            return False
        if kinds == "iu" and len(rows):
            values = value.tolist() if type(value) is np.ndarray else [value]
            if min(values) < (0 if name == "priority" else -2**31) or max(values) >= 2**31:
                return False
        rows[:, column] = value
        if name.endswith("_share") and not math.isfinite(sum(rows[:, column].tolist())):
            return False
    return True


def _fill(rows: Numbers, grants: object, state: State) -> None:
    if not isinstance(grants, Grants):
        raise InputError(f"grants is {grants!r:.80}; expected uavmec.Grants")
    if _fill_plainly(rows, grants):
        return
    tasks = state.tasks
    rows[:, 0] = to_profile("offload", grants.offload, tasks)
    for column, name in enumerate(GRANT_FIELDS[1:], 1):
        # The simulator checks the fields of the controls, since it can name the UD and the flag.
        rows[:, column] = to_numbers(name, getattr(grants, name), tasks, spread=True,
                                     checked=column <= GRANT_FIELDS.index("priority"))
    if (rows[:, 3].clip(0, 2**32 - 1).round() != rows[:, 3]).any():
        raise InputError("priority: expected whole numbers from 0 to 4294967295")
    if (odd := rows[:, -1].clip(-2**31, 2**31 - 1).round() != rows[:, -1]).any():
        raise InputError(f"UD {state.ud[odd.argmax()]} has forward_to {rows[odd.argmax(), -1]:g}; "
                         "expected the number of a site, uavmec.CLOUD, or -1 for neither")


def write_grants(grants: object, state: State) -> Numbers:
    rows = np.empty((state.tasks, len(GRANT_FIELDS)))
    _fill(rows, grants, state)
    return rows


def _read_waypoint(place: object) -> list[float]:
    if type(place) is np.ndarray and place.shape == (2,) and place.dtype.kind == "f":
        x, y = place.tolist()
        if math.isfinite(x + y):
            return [x, y, math.nan]
    has_z = isinstance(place, Sized) and getattr(place, "ndim", 1) == 1 and len(place) == 3
    return [*to_numbers("waypoint", place, 2 + has_z).tolist(), math.nan][:3]


def write_decisions(decisions: object, states: Sequence[State]) -> Numbers:
    """The states are those of one fleet."""
    if type(decisions) is not list and not isinstance(decisions, Sequence):
        found = type(decisions).__name__
    elif len(decisions) != len(states):
        found = f"a list of {len(decisions)}"
    else:
        first = states[0]
        numbers = np.empty((len(states), first.tasks * len(GRANT_FIELDS) + 3))
        for site, decision in enumerate(decisions):
            if not isinstance(decision, Decision):
                raise InputError(f"the decision is {decision!r:.80}; expected uavmec.Decision")
            _fill(numbers[site, :-3].reshape(-1, len(GRANT_FIELDS)), decision.grants, first)
            numbers[site, -3:] = _read_waypoint(decision.waypoint)
        return numbers.ravel()
    raise InputError(f"it returned {found}; expected a list of {len(states)} decisions, one for "
                     "each UAV")
