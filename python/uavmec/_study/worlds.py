"""Sampled worlds: what a sweep draws, and the design that draws it."""

import hashlib
import math
import warnings
from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import NDArray

_BITS = 30


@dataclass(frozen=True)
class Assumption:
    """A key of a sweep that each world draws anew, from a range or among choices."""

    key: str
    choices: dict[str, dict[str, str]]
    """The flags of each label. It is empty for a range."""
    ends: tuple[float, float]
    log: bool
    whole: bool
    times: dict[str, float]
    """The keys whose values, each to a power, multiply what is drawn."""

    @property
    def name(self) -> str:
        """What the drawn value is, as in "noise / bandwidth"."""
        return self.key + "".join(f" / {key}" + f"^{power:g}" * (power != 1)
                                  for key, power in self.times.items())

    @property
    def ends_or_choices(self) -> list[float | str]:
        return [*self.choices] if self.choices else [*self.ends]

    def draw(self, place: float) -> float | str:
        """place is from 0 to just below 1. Four digits keep a world's command short."""
        if self.choices:
            return list(self.choices)[int(place * len(self.choices))]
        low, high = self.ends
        top = high + self.whole
        value = low * (top / low) ** place if self.log else low + (top - low) * place
        digits = 3 + max(0, math.ceil(math.log10(max(abs(low), abs(high)) / (high - low))))
        value = math.floor(value) if self.whole else float(f"{value:.{digits}e}")
        return float(min(max(value, low), high))

    def get_flags(self, drawn: float | str, factor: float) -> dict[str, str]:
        if isinstance(drawn, str) and not self.times:
            return self.choices[drawn]
        value = float(drawn) * factor
        text = str(round(value)) if self.whole else f"{value:.4g}" if self.times else repr(value)
        return {name.strip(): text.removesuffix(".0") for name in self.key.split(",")}


@dataclass(frozen=True)
class World:
    number: int
    """It is its run number too."""
    drawn: dict[str, float | str]
    """By the key of each assumption."""
    flags: dict[str, str]


def _scramble(points: NDArray[np.uint64], key: str) -> NDArray[np.float64]:
    """Owen's scrambling: each bit flips by a hash of those before it. SciPy's own follows its
    release and the number of dimensions, and a world must stay what it is."""
    scrambled = points.copy()
    for bit in range(_BITS):
        salt = int.from_bytes(hashlib.sha256(f"{bit} {key}".encode()).digest()[:8], "big")
        mixed = (points >> np.uint64(bit + 1)) + np.uint64(salt)
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
            mixed = (mixed ^ (mixed >> np.uint64(shift))) * np.uint64(factor)
        scrambled ^= (mixed >> np.uint64(63)) << np.uint64(bit)
    return np.array(scrambled / 2**_BITS, np.float64)


def make_world(assumptions: list[Assumption], number: int, drawn: dict[str, float | str],
               fixed: dict[str, str]) -> World:
    flags: dict[str, str] = {}
    for one in assumptions:
        factor = math.prod(float((fixed | flags)[key]) ** power for key, power in one.times.items())
        flags.update(one.get_flags(drawn[one.key], factor))
    return World(number, drawn, flags)


def draw_worlds(assumptions: list[Assumption], numbers: range,
                fixed: dict[str, str]) -> list[World]:
    """World n is the n-th point of Sobol's sequence, whatever other worlds are drawn."""
    design = scipy.stats.qmc.Sobol(len(assumptions), scramble=False, bits=_BITS)
    with warnings.catch_warnings():
        # It would have a power of two.
        warnings.simplefilter("ignore", UserWarning)
        if numbers.start > 1:
            design.fast_forward(numbers.start - 1)
        points = np.rint(design.random(len(numbers)) * 2**_BITS).astype(np.uint64)
    columns = [_scramble(column, one.key).tolist() for one, column in zip(assumptions, points.T)]
    return [make_world(assumptions, number,
                       {one.key: one.draw(place) for one, place in zip(assumptions, places)}, fixed)
            for number, places in zip(numbers, zip(*columns))]
