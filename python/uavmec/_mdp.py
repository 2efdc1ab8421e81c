"""A learning problem: what an agent observes, what its actions mean, and its reward."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._learning.steps import Step
from ._state import Decision, FleetState, State

if TYPE_CHECKING:
    from gymnasium import Space


class Problem:
    """What the two kinds share. A method that is not overridden is that of the environments."""

    observation_space: "Space[Any] | None" = None
    """Any of Gymnasium's spaces. Give it with an observe of your own."""
    action_space: "Space[Any] | None" = None
    """Likewise, with a decide of your own."""
    needs_backlog: bool = False
    """Set it for states that allow for the work that is left from earlier slots."""
    needs_calibration: bool = False
    """Set it for states with measured rates, unless the run turns calibration off."""
    needs_radio_map: bool = False
    """Set it for states with the gains of the radio map, unless the run turns that off."""

    # The step that is being played, which the default methods go by.
    _step: Step
    _site: int = 0

    def start(self, rng: np.random.Generator) -> None:
        """Called before each episode or run, with a generator that follows RngRun and the site."""


class Mdp(Problem):
    """The problem of one site. In a fleet, each site but the first has a deep copy."""

    def observe(self, state: State) -> Any:
        """The observation of a slot. After the last one, the state has no task."""
        return self._step.observation(self._site)

    def decide(self, state: State, action: Any) -> Decision:
        """What an action means in the state that was last observed."""
        return self._step.act(FleetState((state,), 0), action, self._site)[0]

    def reward(self, state: State, ended: Mapping[str, NDArray[Any]]) -> float:
        """Called after each step, before observe and with the same new state.

        ended has the columns of tasks.csv, for this site's tasks that ended in the step.
        """
        return self._step.reward()

    def action_masks(self, state: State) -> Any:
        """Whether each choice of a discrete action is permitted. It is called after observe."""
        raise NotImplementedError


class FleetMdp(Problem):
    """The problem of all sites together, for one agent or for several.

    For several, both spaces are a Dict with a key for each agent, as are observations and actions.
    """

    state_space: "Space[Any] | None" = None
    """Give it with a state of your own."""

    def observe(self, fleet: FleetState) -> Any:
        """The observation of a slot. After the last one, the states have no task."""
        return self._step.observation_of_all()

    def decide(self, fleet: FleetState, action: Any) -> Sequence[Decision]:
        """A decision for each of fleet.uavs, in the state that was last observed."""
        return self._step.act(fleet, action, None)

    def reward(self, fleet: FleetState,
               ended: Mapping[str, NDArray[Any]]) -> float | Mapping[str, float]:
        """As in an Mdp, for the tasks of all sites. It is shared, or has one for each agent."""
        return self._step.reward()

    def action_masks(self, fleet: FleetState) -> Any:
        """As in an Mdp. For several agents it is a dict with a key for each."""
        raise NotImplementedError

    def state(self, fleet: FleetState) -> Any:
        """What a centralised critic sees. Without it, that is all agents' observations."""
        raise NotImplementedError
