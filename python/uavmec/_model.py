"""A paper's own equations."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_IN_THE_SIMULATOR = "only the simulator has the module's own; expected an override without super()"


@dataclass(eq=False, slots=True)
class Uploads:
    """The uploads that are on the air together, to all sites. Each array has an entry for each."""

    ud: NDArray[np.int64]
    """The number of its UD."""
    site: NDArray[np.int64]
    """The number of the site that receives it."""
    share: NDArray[np.float64]
    """The fraction of that site's band that it has."""
    power: NDArray[np.float64]
    """Its transmit power in W. The simultaneous uploads of one UD divide that UD's power."""
    noise: NDArray[np.float64]
    """The noise power in W that it meets. Under the effect noise-density it follows the share."""
    gain: NDArray[np.float64]
    """The power gain from its UD to each site: uploads by sites."""

    def __len__(self) -> int:
        return len(self.ud)


class Model:
    """Override any of the methods. What is not overridden stays the module's. All is in SI units.

    start, tasks and gain may draw random numbers and keep state. The others are also called on
    trial, by forecasts and searches, so within a slot they must depend on their arguments alone.
    """

    overlap: bool = False
    """Set it to let the shares of a band add up to more than 1, as in NOMA."""
    slot: int = 0
    """It is set to the number of the present slot before each call."""

    def start(self, rng: np.random.Generator) -> None:
        """Called before each run or episode, with a generator that follows RngRun."""

    def tasks(self, rng: np.random.Generator) -> Any:
        """This run's tasks: a DataFrame or a dict of arrays, with the columns of a task trace."""
        raise NotImplementedError(_IN_THE_SIMULATOR)

    def gain(self, uds: NDArray[np.float64], sites: NDArray[np.float64]) -> ArrayLike:
        """The mean power gains, UDs by sites, from a row of x, y and z for each.

        It is called once as each slot begins, before any decision, and with all UDs in their order.
        """
        raise NotImplementedError(_IN_THE_SIMULATOR)

    def sinr(self, uploads: Uploads) -> ArrayLike:
        """The SINR of each upload, as a ratio. There is at least one. This gives their SNRs."""
        gain: NDArray[np.float64] = uploads.gain[np.arange(len(uploads)), uploads.site]
        return uploads.power * gain / uploads.noise

    def crosslink_rate(self, a: NDArray[np.float64], b: NDArray[np.float64]) -> float:
        """The rate in bit/s of the whole link from a site at a to one at b."""
        raise NotImplementedError(_IN_THE_SIMULATOR)

    def flight_power(self, velocity: NDArray[np.float64],
                     acceleration: NDArray[np.float64]) -> float:
        """A UAV's power in W. Both have x, y and z; the second is 0 without maxAcceleration."""
        raise NotImplementedError(_IN_THE_SIMULATOR)

    def cpu_power(self, cpu_hz: NDArray[np.float64]) -> float:
        """A site's power in W, from the clock rate of each running task. There is at least one."""
        raise NotImplementedError(_IN_THE_SIMULATOR)
