"""What became of a run's tasks where they may be split, held or dropped, and its backlog."""

import numpy as np
import pandas as pd

from .style import make_panels, render

FATES = ("split", "held", "dropped")
_NAME = ["slot", "ud", "seq"]


def mark_fates(tasks: pd.DataFrame, legs: pd.DataFrame | None, slot_length: float) -> pd.DataFrame:
    """Adds a column of 0 and 1 for each fate. A task may have several."""
    if legs is None:
        return tasks.assign(split=0.0, held=0.0)
    decided = legs[legs.decided_slot >= 0]
    split = decided.groupby([*_NAME, "decided_slot"]).size().groupby(_NAME).max() > 1
    legs = legs.merge(tasks[[*_NAME, "arrival_s"]])
    # A leg with no decision was dropped as it waited: for its first slot, or for a later one.
    outwaited = (legs.decided_slot < 0) & (legs.arrival_s + legs.delay_s
                                           > legs.slot * slot_length + 1e-6)
    held = legs.assign(held=(legs.decided_slot > legs.slot) | outwaited).groupby(_NAME).held.any()
    marks = pd.DataFrame({"held": held, "split": split.reindex(held.index, fill_value=False)})
    return tasks.join(marks.astype(float), on=_NAME)


def get_backlog(tasks: pd.DataFrame, legs: pd.DataFrame | None, slots: int,
                slot_length: float) -> pd.Series:
    """For each slot, the bits of its own and earlier tasks that have not ended when it ends."""
    parts = tasks if legs is None else legs.merge(tasks[[*_NAME, "arrival_s"]])
    end = np.ceil((parts.arrival_s + parts.delay_s - 1e-6) / slot_length) - 1
    come, gone = (np.bincount(when.astype(int), parts.bits, slots + 1)
                  for when in (parts.slot, end.clip(parts.slot, slots)))
    return pd.Series((come - gone).cumsum()[:-1]).clip(lower=0)


def draw_fates(tasks: pd.DataFrame, backlog: pd.Series, held_bits: pd.Series) -> bytes:
    canvas, (queue, fates) = make_panels(2, 3.2)
    canvas.set_figwidth(10.2)
    queue.plot(backlog / 1e6, color="black", label="not ended as the slot ends")
    queue.plot(held_bits / 1e6, "--", color="#E69F00", label="held by its decision")
    queue.set(xlabel="Slot", ylabel="Backlog (Mb)")
    counts = (tasks.assign(all=1).groupby("slot")[["all", *FATES]].sum()
              .reindex(backlog.index, fill_value=0))
    for name, colour, dashes in [("all", "0.6", "-"), ("split", "#0072B2", "-."),
                                 ("held", "#E69F00", "--"), ("dropped", "#B00000", ":")]:
        if name == "all" or counts[name].any():
            fates.plot(counts[name], color=colour, linestyle=dashes, label=name)
    fates.set(xlabel="Slot", ylabel="Tasks of the slot", ylim=(0, None))
    for panel in (queue, fates):
        panel.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=4)
    return render(canvas, "png")
