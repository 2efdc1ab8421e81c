"""The part of a run's page on how tasks were served: the tail of delay, each UD, and each place.

It is all worked out from tasks.csv, so the results of any release have it.
"""

from typing import Any

import numpy as np
import pandas as pd

from . import page
from .._study.columns import LEAST_BEYOND, OF_SERVICE, PERCENTILES, count_needed
from .._study.results import get_scale
from .figures import draw_tail
from .style import BUDGET, make_panels, render

MAX_NAMED_UDS = 40
WORST_UDS = 10


def _tabulate_uds(tasks: pd.DataFrame, timed: pd.DataFrame) -> pd.DataFrame:
    """From the least mean delay to the largest. timed has the tasks that have a delay."""
    delays = timed.groupby("ud").delay_s
    shares = tasks.groupby("ud").agg(tasks=("late", "size"), late=("late", "mean"),
                                     offload=("offload", "mean"))
    return shares.assign(delay=delays.mean(), p95=delays.quantile(0.95)).sort_values(
        "delay", kind="stable")


def _tabulate_run(summary: Any, tasks: pd.DataFrame, timed: pd.DataFrame,
                  uds: pd.DataFrame) -> str:
    means = uds.delay.dropna()
    seconds = (int(summary.slots) - int(summary.get("warmUp", 0))) * float(summary.slotLength)
    squares = len(means) * (means ** 2).sum()
    own = {name: timed.delay_s.quantile(level / 100) for name, level in PERCENTILES.items()} | {
        "throughput_bps": tasks.bits[tasks.late == 0].sum() / seconds,
        "fairness": means.sum() ** 2 / squares if squares else 1, "max_ud_delay_s": means.max()}
    # The page shows the very figures of summary.csv, where that has them.
    return page.table(OF_SERVICE.values(), [[
        f"{float(summary.get(name, own[name])) * get_scale(name):.4g}" for name in OF_SERVICE]])


def _list_doubts(tasks: pd.DataFrame, timed: pd.DataFrame) -> list[str]:
    doubts = []
    if few := [name for name in PERCENTILES if len(timed) < count_needed(name)]:
        doubts.append(f"With {len(timed)} tasks, fewer than {LEAST_BEYOND} lie above the "
                      f"{PERCENTILES[few[0]]}th percentile, so it is not reliable"
                      f"{', nor are the higher ones' * (len(few) > 1)}.")
    if dropped := int(tasks.dropped.sum()):
        refused = len(tasks) - len(timed)
        doubts.append(f"{dropped} of {len(tasks)} tasks were dropped, which makes these latencies "
                      f"look shorter: {dropped - refused} count with their deadline as their "
                      f"latency, and {refused} that found no room on their UD do not count. The "
                      "curve counts them all as never ending.")
    return [page.tag("p", doubt) for doubt in doubts]


def _draw_uds(delays: Any, shares: Any, uds: pd.DataFrame, names: list[str]) -> None:
    few = len(uds) <= MAX_NAMED_UDS
    x = np.arange(len(uds))
    dots = {"linestyle": "none", "markersize": 4.5 if few else 1.2}
    delays.plot(x, uds.p95, marker="^", color="#D55E00", label="95th percentile", **dots)
    delays.plot(x, uds.delay, marker="o", color="black", label="mean", **dots)
    shares.plot(x, 100 * uds.offload, marker="s", color="#0072B2", label="offloaded", **dots)
    shares.plot(x, 100 * uds.late, marker="x", color="#D55E00", label="late", **dots)
    delays.set(ylabel="Latency (s)", ylim=(0, 1.05 * max(1e-9, uds.p95.max(), uds.delay.max())))
    shares.set(ylabel="Its tasks (%)", ylim=(-4, 104))
    for panel in (delays, shares):
        panel.set(xlabel="UD, in the order of mean latency" if few
                  else "UDs, ranked by mean latency")
        if few:
            panel.set_xticks(x, [name[:12] for name in names], fontsize=6, rotation=90)


def _draw_maps(tasks: pd.DataFrame, timed: pd.DataFrame, slots: pd.DataFrame) -> bytes:
    canvas, panels = make_panels(2, 3.8)
    canvas.set_figwidth(9)
    # About ten tasks to a square, if they are spread evenly.
    count = int(np.clip(np.sqrt(len(tasks) / 10), 1, 40))
    side = max(np.ptp(tasks.x_m.to_numpy()), np.ptp(tasks.y_m.to_numpy()), 1) * (1 + 1e-6) / count
    edges = [low + side * np.arange(int((high - low) / side) + 2) for low, high in
             ((tasks.x_m.min(), tasks.x_m.max()), (tasks.y_m.min(), tasks.y_m.max()))]
    for panel, part, values, label in ((panels[0], timed, timed.delay_s, "Mean latency (s)"),
                                       (panels[1], tasks, 100 * tasks.late, "Late tasks (%)")):
        sums, counts = (np.histogram2d(part.x_m, part.y_m, edges, weights=weights)[0]
                        for weights in (values, None))
        means = np.ma.masked_where(counts == 0, sums / np.maximum(counts, 1))
        mesh = panel.pcolormesh(*edges, means.T, cmap="YlOrRd", vmin=0, vmax=means.max() or 1)
        canvas.colorbar(mesh, ax=panel, label=label)
        for _, site in slots.groupby("uav"):
            panel.plot(site.uav_x_m, site.uav_y_m, color="black", linewidth=0.6, markevery=[0],
                       marker="o" if site.kind.iloc[0] == "uav" else "D", markerfacecolor="white")
        panel.set(xlabel="x (m)", ylabel="y (m)", facecolor="0.92")
        panel.set_aspect("equal", "datalim")
        panel.grid(False)
    return render(canvas, "png")


def describe_service(summary: Any, slots: pd.DataFrame, tasks: pd.DataFrame,
                     ids: dict[int, str]) -> list[str]:
    """tasks has those after any warm-up."""
    # Releases before 0.3 dropped nothing.
    tasks = tasks.assign(dropped=pd.to_numeric(tasks.get("dropped", 0)))
    timed = tasks[tasks.drop_reason != "buffer"] if "drop_reason" in tasks else tasks
    if timed.empty:
        return []
    uds = _tabulate_uds(tasks, timed)
    names = [ids.get(int(ud), str(int(ud))) for ud in uds.index]
    canvas, (tail, delays, shares) = make_panels(3, 3.4)
    draw_tail(tail, tasks, color="black", marker="o" if len(tasks) == 1 else None)
    if tasks.deadline_s.nunique() == 1:
        tail.axvline(tasks.deadline_s.iloc[0], label="deadline", **BUDGET)
    _draw_uds(delays, shares, uds, names)
    for panel in (tail, delays, shares):
        if panel.get_legend_handles_labels()[0]:
            panel.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=2)
    worst = [[name, int(ud.tasks), *(f"{value:.4g}" if pd.notna(value) else "none"
                                     for value in (ud.delay, ud.p95, 100 * ud.late))]
             for name, ud in zip(names[-WORST_UDS:], uds.tail(WORST_UDS).itertuples())][::-1]
    return [page.tag("h2", "Tail latency, fairness and coverage"),
            _tabulate_run(summary, tasks, timed, uds), *_list_doubts(tasks, timed),
            page.image(render(canvas, "png"),
                       "The tail of the tasks' latency, and the UDs that had a task side by side."),
            page.folded("The UDs that were served worst", page.table(
                ["UD", "Tasks", "Mean latency (s)", "95th percentile (s)", "Late tasks (%)"],
                worst)),
            page.image(_draw_maps(tasks, timed, slots),
                       "Service by where the UD was when its task's slot began. Grey squares had "
                       "no task. A line from a circle is a UAV's trajectory, and a diamond is a "
                       "base station.")]
