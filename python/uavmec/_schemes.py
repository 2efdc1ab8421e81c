"""The three kinds of class that can decide a run."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from ._mdp import FleetMdp, Mdp
from ._state import Decision, FleetState, State


class Decider(ABC):
    """What the three share. In a fleet, each UAV but the first gets a deep copy of the instance."""

    needs_backlog: bool = False
    """Set it to plan around the work that is left from earlier slots."""
    needs_calibration: bool = False
    """Set it to plan with measured rates, unless the run turns calibration off."""
    needs_radio_map: bool = False
    """Set it to plan with the gains of the radio map, unless the run turns that off."""

    def start(self, rng: np.random.Generator) -> None:
        """Called before each run, with a generator that follows RngRun and the UAV."""


class Scheme(Decider):
    """A scheme for one UAV. In a fleet it needs association="nearest"."""

    @abstractmethod
    def decide(self, state: State) -> Decision:
        """Decides one slot."""


class FleetScheme(Decider):
    """A scheme that decides for several UAVs together. The leader's instance does."""

    @abstractmethod
    def decide(self, fleet: FleetState) -> Sequence[Decision]:
        """A decision for each of fleet.uavs. Without split, one at most offloads a task."""


class Agent(Decider):
    """A policy from one of the environments, so that it can run beside schemes."""

    action: Literal["offload", "full"] = "offload"
    """The kind of action, as in the environments."""
    all_sites: bool = False
    """Set it to observe and act for all sites at once, as the Gymnasium environment does."""
    mdp: Mdp | FleetMdp | None = None
    """The problem on which it was trained, if that is not the default."""
    action_mask: Any = None
    """Before each act, it is set to what action_masks() would give, if mdp has that method."""

    @abstractmethod
    def act(self, observation: Any) -> Any:
        """The action for one slot."""
