"""The mask of the permitted actions, in the forms that the learning libraries take."""

import inspect
from collections.abc import Mapping
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from .._base import InputError


def ask_for_mask(mdp: Any, state: object) -> Any:
    """As in sb3-contrib, its method may also take no argument."""
    method = mdp.action_masks
    return method(state) if inspect.signature(method).parameters else method()


def _count_choices(space: Any) -> list[int] | None:
    """For each of its entries. It is None for a space that has no choices."""
    from gymnasium import spaces
    if isinstance(space, spaces.Discrete):
        return [int(space.n)]
    if isinstance(space, spaces.MultiDiscrete):
        return [int(count) for count in space.nvec.ravel()]
    return [2] * int(np.prod(space.shape)) if isinstance(space, spaces.MultiBinary) else None


def to_flat(owner: str, space: Any, mask: Any) -> Any:
    """As sb3-contrib takes it: whether each choice of each entry in turn is permitted."""
    def refuse(expected: str) -> NoReturn:
        raise InputError(f"{owner}.action_masks gave {mask!r:.80}; expected {expected}")

    parts = getattr(space, "spaces", None)
    if isinstance(parts, Mapping):
        if not isinstance(mask, Mapping) or not set(mask) <= set(parts):
            refuse(f"a dict with keys among {', '.join(map(str, parts))}")
        return {key: to_flat(owner, part, mask.get(key)) for key, part in parts.items()}
    if isinstance(parts, tuple):
        if not isinstance(mask, (list, tuple)) or len(mask) != len(parts):
            refuse(f"a mask for each of the {len(parts)} parts of {space}")
        return tuple(to_flat(owner, *pair) for pair in zip(parts, mask))
    # The default space is a Box, and a run with it needs no Gymnasium.
    if space is None or (counts := _count_choices(space)) is None:
        return mask
    pieces = mask if isinstance(mask, (list, tuple)) and mask else [mask]
    flat: NDArray[Any] = np.concatenate([np.ravel(piece) for piece in pieces])
    if flat.size != sum(counts) or flat.dtype.kind not in "biuf" or (flat * flat != flat).any():
        refuse(f"{sum(counts)} truth values, one for each choice in {space}")
    return flat.astype(bool)


def to_sampled(space: Any, flat: Any) -> Any:
    """As space.sample takes it, which is PettingZoo's form."""
    from gymnasium import spaces
    if isinstance(space, spaces.Dict):
        return {key: to_sampled(part, flat[key]) for key, part in space.spaces.items()}
    if isinstance(getattr(space, "spaces", None), tuple):
        return tuple(map(to_sampled, space.spaces, flat))
    if (counts := _count_choices(space)) is None:
        return flat
    if isinstance(space, spaces.MultiBinary):
        # 0 and 1 force that value, and 2 leaves it free.
        return (flat[1::2] * (1 + flat[::2])).astype(np.int8).reshape(space.shape)
    rows: Any = iter(np.split(flat.astype(np.int8), np.cumsum(counts)[:-1]))

    def nest(shape: tuple[int, ...]) -> Any:
        return tuple(nest(shape[1:]) for _ in range(shape[0])) if shape else next(rows)

    return nest(space.shape or ())
