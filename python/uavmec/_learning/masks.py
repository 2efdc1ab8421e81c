"""The mask of the permitted actions, in the forms that the learning libraries take."""

import inspect
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import InputError


def ask_for_mask(mdp: Any, state: object) -> Any:
    """As in sb3-contrib, its method may also take no argument."""
    method = mdp.action_masks
    return method(state) if inspect.signature(method).parameters else method()


def _count_choices(space: Any) -> list[int] | None:
    """For each of its entries. It is None for a space that has no flat mask."""
    if space is None:
        return None
    # A checkout runs agents on Debian's Python, which has no Gymnasium.
    from gymnasium import spaces
    if isinstance(space, spaces.Discrete):
        return [int(space.n)]
    if isinstance(space, spaces.MultiDiscrete):
        return [int(count) for count in space.nvec.ravel()]
    return [2] * int(np.prod(space.shape)) if isinstance(space, spaces.MultiBinary) else None


def _take_parts(owner: str, space: Any, mask: Any) -> dict[Any, tuple[Any, Any]] | None:
    """Each part of a Dict, with its mask."""
    if not isinstance(getattr(space, "spaces", None), Mapping):
        return None
    if not isinstance(mask, Mapping) or set(mask) != set(space.spaces):
        raise InputError(f"{owner}.action_masks gave {mask!r:.80}; expected a dict with a key for "
                         f"each of {', '.join(map(str, space.spaces))}")
    return {key: (part, mask[key]) for key, part in space.spaces.items()}


def to_flat(owner: str, space: Any, mask: Any) -> Any:
    """As sb3-contrib takes it: whether each choice of each entry in turn is permitted."""
    if parts := _take_parts(owner, space, mask):
        return {key: to_flat(owner, *part) for key, part in parts.items()}
    if (counts := _count_choices(space)) is None:
        return mask
    pieces = mask if isinstance(mask, (list, tuple)) and mask else [mask]
    flat: NDArray[Any] = np.concatenate([np.ravel(piece) for piece in pieces])
    if flat.size != sum(counts) or flat.dtype.kind not in "biuf" or (flat * flat != flat).any():
        raise InputError(f"{owner}.action_masks gave {mask!r:.80}; expected {sum(counts)} truth "
                         f"values, one for each choice in {space}")
    return flat.astype(bool)


def to_sampled(space: Any, flat: Any) -> Any:
    """As space.sample takes it, which is PettingZoo's form."""
    from gymnasium import spaces
    if isinstance(space, spaces.Dict):
        return {key: to_sampled(part, flat[key]) for key, part in space.spaces.items()}
    if (counts := _count_choices(space)) is None:
        return flat
    if isinstance(space, spaces.MultiBinary):
        # 0 and 1 force that value, and 2 leaves it free.
        return (flat[1::2] * (1 + flat[::2])).astype(np.int8).reshape(space.shape)
    rows: Any = iter(np.split(flat.astype(np.int8), np.cumsum(counts)[:-1]))

    def nest(shape: tuple[int, ...]) -> Any:
        return tuple(nest(shape[1:]) for _ in range(shape[0])) if shape else next(rows)

    return nest(space.shape or ())
