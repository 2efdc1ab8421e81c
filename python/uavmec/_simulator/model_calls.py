"""Answers the simulator's calls of a Model. uav-mec-model-link.h has the other end."""

import copy
import csv
import difflib
import enum
import io
import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import InputError
from .._model import Model, Uploads

Numbers = NDArray[np.float64]
_NOTHING: Numbers = np.empty(0)


class Method(enum.IntEnum):
    """As ModelLink::Method. In lower case each but SURVEY is the name of one of Model's."""

    START, TASKS, GAIN, SINR, CROSSLINK_RATE, FLIGHT_POWER, CPU_POWER, OVERLAP, SURVEY = range(9)


_METHODS = tuple(Method)


class _Fault(Exception):
    """A method's answer cannot be used."""


def _to_array(value: object, shape: tuple[int, ...], meaning: str) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError:
        raise _Fault(f"it gave rows of unequal lengths; expected {meaning}") from None
    if array.dtype.kind not in "iuf":
        raise _Fault(f"it gave {value!r:.80}; expected {meaning}")
    if array.shape != shape:
        raise _Fault(f"it gave the shape {array.shape}; expected {shape}, {meaning}")
    return array


def _find_odd(numbers: Numbers) -> int | None:
    """The place of the first that is negative or not finite."""
    # For few numbers Python is the quicker. A NaN or an infinity makes the sum one too.
    few = numbers.tolist() if len(numbers) < 100 else [numbers.min(), numbers.max()]
    if math.isfinite(sum(few)) and min(few) >= 0:
        return None
    sound = (numbers >= 0) & (numbers < math.inf)
    return None if sound.all() else int(sound.argmin())


def _to_number(value: object, describe: Callable[[], str]) -> float:
    number = value if isinstance(value, float) else float(_to_array(value, (), "one number"))
    if not 0 <= number < math.inf:
        raise _Fault(f"it gave {number} {describe()}; expected a finite number from 0")
    return number


def _split(numbers: Numbers) -> Iterator[Numbers]:
    """The questions of one message."""
    end = 2 + int(numbers.item(1))
    for size in numbers[2:end].tolist():
        yield numbers[end:(end := end + int(size))]


def _to_gains(value: object, uds: int, sites: int) -> Numbers:
    gains = _to_array(value, (uds, sites), "UDs by sites").astype(np.float64).ravel()
    if (odd := _find_odd(gains)) is not None:
        raise _Fault(f"it gave {gains[odd]} for UD {odd // sites} and site {odd % sites}; expected "
                     "a finite ratio from 0, and not decibels")
    return gains


def _to_csv(table: Any) -> bytes:
    if not (isinstance(table, Mapping) or hasattr(table, "columns")):
        raise _Fault(f"it gave {table!r:.80}; expected a DataFrame, or a dict of arrays")
    columns = {str(name): np.asarray(table[name]) for name in getattr(table, "columns", table)}
    lengths = {len(column) for column in columns.values() if column.ndim}
    if len(lengths) != 1 or any(column.ndim > 1 for column in columns.values()):
        shapes = ", ".join(f"{name} {column.shape}" for name, column in columns.items())
        raise _Fault(f"it gave the shapes {shapes or 'of no column'}; expected columns of one "
                     "length, or one value for all")
    (rows,) = lengths
    for name, column in columns.items():
        if column.dtype.kind == "f" and not np.isfinite(column).all():
            row = int(np.isfinite(column).argmin())
            raise _Fault(f"it gave {column.flat[row]} for {name} in row {row}; expected a finite "
                         "number")
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    # A slot or a UD must read as a whole number, though NumPy may have made it a float.
    writer.writerows(zip(*([repr(value).removesuffix(".0") if type(value) is float else value
                            for value in np.broadcast_to(column, rows).tolist()]
                           for column in columns.values())))
    return text.getvalue().encode()


class ModelCalls:
    """One model, in one simulator at a time."""

    def __init__(self, model: object) -> None:
        if not isinstance(model, Model):
            raise InputError(f"model={model!r:.80}: expected FILE.py:CLASS, or an instance of a "
                             "class derived from uavmec.Model")
        self.model = model
        self.name = type(model).__name__
        if not isinstance(model.overlap, (bool, np.bool_)):
            raise InputError(f"{self.name}.overlap is {model.overlap!r:.80}; expected True or "
                             "False")
        self.methods = 1 << Method.START | bool(model.overlap) << Method.OVERLAP
        """A bit for each that it has."""
        for method in _METHODS[Method.TASKS:Method.OVERLAP]:
            name = method.name.lower()
            own = getattr(getattr(model, name), "__func__", None) is not getattr(Model, name)
            self.methods |= own << method
        self.doubts = self._list_doubts()
        """Warnings of what its author may have meant to override."""
        self._seeds: list[int] = []
        self._twin: Model | None = None
        # This slot's places and gains, until the twin has been held against them.
        self._unproven: tuple[Numbers, Numbers, Numbers] | None = None
        self._can_survey = True

    def _list_doubts(self) -> list[str]:
        unused = [method.name.lower() for method in _METHODS[:Method.SURVEY]
                  if not self.methods >> method & 1]
        doubts = [f"{self.name}.{name} changes nothing by itself, unlike {near}"
                  for name in dir(type(self.model)) if name[0] != "_" and not hasattr(Model, name)
                  for near in difflib.get_close_matches(name.lower(), unused, 1, 0.85)
                  if callable(getattr(type(self.model), name)) == (near != "overlap")]
        if self.methods == 1 << Method.START and not doubts:
            return [f"{self.name} overrides none of Model's equations, so it changes nothing"]
        return doubts

    def answer(self, numbers: Numbers) -> Numbers:
        method = _METHODS[int(numbers.item(0))]
        slot = self.model.slot = int(numbers.item(1))
        try:
            # A copy, which the user's code may write to.
            return _ANSWERS[method](self, numbers[2:].copy())
        except Exception as error:
            when = "" if method <= Method.TASKS else f" in slot {slot}"
            where = f"{self.name}.{method.name.lower()}{when}: "
            if isinstance(error, _Fault):
                raise InputError(where + str(error)) from None
            raise InputError(f"{where}{type(error).__name__}: {error}") from error

    def _start(self, numbers: Numbers) -> Numbers:
        seed, high, low = map(int, numbers.tolist())
        # The streams of schemes and of learning problems end otherwise.
        self._seeds = [seed, high << 32 | low, 0]
        self._twin, self._can_survey = None, True
        self.model.start(np.random.default_rng([*self._seeds, 2]))
        return _NOTHING

    def _tasks(self, _: Numbers) -> Numbers:
        text = _to_csv(self.model.tasks(np.random.default_rng([*self._seeds, 3])))
        return np.frombuffer(text, np.uint8).astype(np.float64)

    def _gain(self, numbers: Numbers) -> Numbers:
        count, places = int(numbers.item(0)), numbers[1:].reshape(-1, 3)
        kept = places.copy()
        gains = _to_gains(self.model.gain(places[:count], places[count:]), count,
                          len(places) - count)
        self._unproven = kept[:count], kept[count:], gains
        return gains

    def _survey(self, numbers: Numbers) -> Numbers:
        """A copy of the model is asked, so that a trial never changes the run.

        In each slot that copy must first give the slot's real gains, with the sites in other
        places of a longer list. One that draws random numbers or tells sites by number does not.
        """
        count, places = int(numbers.item(0)), numbers[1:].reshape(-1, 3)
        try:
            if self._can_survey:
                twin = self._twin = self._twin or copy.deepcopy(self.model)
                twin.slot = self.model.slot
                if self._unproven:
                    (uds, sites, gains), self._unproven = self._unproven, None
                    again = _to_gains(twin.gain(uds, np.concatenate([sites[-1:], sites])), len(uds),
                                      len(sites) + 1).reshape(len(uds), -1)[:, 1:].ravel()
                    self._can_survey = bool((abs(again - gains) <= 1e-6 * gains).all())
            if self._can_survey:
                return _to_gains(twin.gain(places[:count], places[count:]), count,
                                 len(places) - count)
        except Exception:  # The run's own calls report what is wrong with the model.
            self._can_survey = False
        return _NOTHING

    def _sinr(self, numbers: Numbers) -> Numbers:
        sites, sets = map(int, numbers[:2].tolist())
        rows = numbers[2 + sets:].reshape(-1, 5 + sites)
        ud, site = rows[:, :2].T.astype(np.int64)
        share, power, noise = rows[:, 2:5].T
        gain = rows[:, 5:]
        sinrs, end = np.empty(len(rows)), 0
        for size in (numbers[2:2 + sets] / (5 + sites)).tolist():
            own = slice(end, end := end + int(size))
            uploads = Uploads(ud[own], site[own], share[own], power[own], noise[own], gain[own])
            sinrs[own] = _to_array(self.model.sinr(uploads), (int(size),), "one for each upload")
        if (odd := _find_odd(sinrs)) is not None:
            raise _Fault(f"it gave {sinrs[odd]} for the upload of UD {int(rows[odd, 0])}; expected "
                         "a finite ratio from 0, and not decibels")
        return sinrs

    def _crosslink_rate(self, numbers: Numbers) -> Numbers:
        return np.array([_to_number(self.model.crosslink_rate(ends[:3], ends[3:]),
                                    lambda: f"from {ends[:3]} to {ends[3:]}")
                         for ends in _split(numbers)])

    def _flight_power(self, numbers: Numbers) -> Numbers:
        return np.array([
            _to_number(self.model.flight_power(motion[:3], motion[3:]),
                       lambda: f"at the velocity {motion[:3]} and the acceleration {motion[3:]}")
            for motion in _split(numbers)])

    def _cpu_power(self, numbers: Numbers) -> Numbers:
        return np.array([_to_number(self.model.cpu_power(clocks),
                                    lambda: f"for the clocks {clocks}")
                         for clocks in _split(numbers)])


_ANSWERS: dict[Method, Callable[[ModelCalls, Numbers], Numbers]] = {
    method: getattr(ModelCalls, f"_{method.name.lower()}")
    for method in Method if method != Method.OVERLAP}
