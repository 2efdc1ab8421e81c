"""What an environment can find out of the vector that it is in, which tells it nothing."""

import hashlib
import inspect
import multiprocessing
import re
import socket
import traceback
import weakref
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from types import FrameType

_firsts: "weakref.WeakKeyDictionary[object, set[str]]" = weakref.WeakKeyDictionary()
"""The first episodes that each vector of this process has begun."""


def _list_frames() -> list[FrameType]:
    return [frame for frame, _ in traceback.walk_stack(inspect.currentframe())]


def _list_callers(name: str) -> list[FrameType]:
    return [frame for frame in _list_frames() if frame.f_code.co_name == name]


def is_made_by_make_vec() -> bool:
    return bool(_list_callers("create_single_env"))


def find_place(env: object) -> int:
    """Its number in the vector of Gymnasium's that resets it."""
    for frame in _list_callers("reset"):
        for place, copy in enumerate(getattr(frame.f_locals.get("self"), "envs", ())):
            if copy.unwrapped is env:
                return place
    worker = re.fullmatch(r"Worker<.*>-(\d+)", multiprocessing.current_process().name)
    return int(worker[1]) if worker else 0


def has_a_twin(arguments: Sequence[str], held: ExitStack) -> bool:
    """Whether another environment of the vector that resets this one has said the same flags.

    If the vector has a process for each, they go by a name that lasts until held is closed.
    """
    key = hashlib.sha256(repr(sorted(arguments)).encode()).hexdigest()
    parent = multiprocessing.parent_process()
    if parent and any(re.search(r"\.vec(tor|_env)\.", frame.f_globals.get("__name__", ""))
                      for frame in _list_frames()):
        try:
            held.enter_context(socket.socket(socket.AF_UNIX)).bind(f"\0uavmec-{parent.pid}-{key}")
        except OSError:
            return True
        return False
    # A wrapper resets one environment, so what resets several is a vector.
    with suppress(TypeError, IndexError):
        begun = _firsts.setdefault(_list_callers("reset")[-1].f_locals.get("self"), set())
        if key in begun:
            return True
        begun.add(key)
    return False
