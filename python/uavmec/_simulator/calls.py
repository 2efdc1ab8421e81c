"""Has the simulator work out one part of a scheme."""

import enum
from contextvars import ContextVar

import numpy as np
from numpy.typing import ArrayLike

from .worker import Kind, Numbers, Role, Worker

waiting: ContextVar[Worker | None] = ContextVar("waiting", default=None)
"""The simulator that waits for the decision which is being made."""


class Part(enum.IntEnum):
    """As in uav-mec-part-calls.cc."""

    (ALLOCATE, DERIVE, OPTIMAL_WEIGHTS, PLAY_GAME, FLY_BY_SCA, FLY_WITH_MOVING_LOS, PREDICT,
     ROTOR_POWER, PLAY_ROUTING_GAME, CROSSLINK, ACT) = range(11)


def call(part: Part, *arguments: ArrayLike) -> Numbers:
    numbers = np.concatenate([[part], *arguments], axis=None, dtype=np.float64)
    worker = waiting.get()
    if worker is not None and worker.usable:
        return worker.ask(Kind.CALL, numbers)[1].copy()
    # Outside a run, as when one looks at a state that was kept.
    with Worker(Role(), []) as worker:
        return worker.ask(Kind.CALL, numbers)[1].copy()
