"""The page of one run: a replay of the flight, and its energy, queues and delays."""

import json
from itertools import compress
from pathlib import Path
from typing import Any

import pandas as pd

from .._base import InputError, has_legs
from . import city_map, page
from .._study.definition import (DROPPED, IN_SERVICE, METRICS, OFFLOADED_BITS, PLACES, WORST,
                                 WORST_IN_SERVICE)
from .figures import draw_distribution, get_energy
from .._study.results import get_scale, read_number
from .._study.store import write_whole
from .service import describe_service
from .style import BUDGET, make_panels, render
from .task_fates import FATES, draw_fates, get_backlog, mark_fates

# Keeps the page of a long run small enough to open.
MAX_REPLAYED_TASKS = 200_000

_NUMBERS = {
    "summary.csv": [*(metric for metric in METRICS
                      if metric not in (IN_SERVICE, WORST, WORST_IN_SERVICE, DROPPED,
                                        OFFLOADED_BITS, *PLACES)),
                    "uav_budget_j"],
    "slots.csv": ["slot", "uav_x_m", "uav_y_m", "next_x_m", "next_y_m", "compute_queue_j", "cost",
                  "propulsion_queue_j", "compute_energy_j", "propulsion_energy_j",
                  "radio_energy_j"],
    "tasks.csv": ["slot", "ud", "x_m", "y_m", "offload", "late", "delay_s", "deadline_s", "bits"],
    "legs.csv": ["slot", "ud", "seq", "decided_slot", "bits", "delay_s"],
}
# These are read only of a run whose tasks are not the paper's.
_QUEUE_NUMBERS = {"slots.csv": ["held_bits"], "tasks.csv": ["seq", "arrival_s", "dropped"]}


def _read(folder: Path, name: str, texts: tuple[str, ...] = (),
          queues: bool = False) -> pd.DataFrame:
    numbers = _NUMBERS[name] + (_QUEUE_NUMBERS[name] if queues else [])
    try:
        table = pd.read_csv(folder / name, dtype=str, keep_default_na=False)
        for column in (*numbers, *texts):
            if column not in table:
                raise ValueError(f"no column {column}")
        if name != "summary.csv":
            # Release 0.1 had one UAV, and no column for it.
            table["uav"] = table["uav"].astype(int) if "uav" in table else 0
        # Releases before 0.3 had only UAVs, which computed what they were sent.
        if name == "slots.csv" and "kind" not in table:
            table["kind"] = "uav"
        if name == "tasks.csv":
            table["site"] = (table["site"].astype(int) if "site" in table
                             else table.uav.where(table.ran_on == "uav", -1))
        return table.astype({column: float for column in numbers})
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"{folder / name}: {cause}; expected a file that ./uav-mec run wrote")


def _get_ids(tasks: pd.DataFrame) -> dict[int, str]:
    """The ids of the movement file, without the apostrophe that guards them in a spreadsheet."""
    return {int(ud): cell.removeprefix("'") for ud, cell in zip(tasks.ud, tasks.get("ud_id", ()))
            if cell and cell != str(int(ud))}


def _add_flight(summary: Any, slots: pd.DataFrame) -> pd.DataFrame:
    """Each slot's height at its start, and its mean speed over the ground."""
    way = ((slots.next_x_m - slots.uav_x_m) ** 2 + (slots.next_y_m - slots.uav_y_m) ** 2) ** 0.5
    # Releases before 0.3 had one height, and no column for it.
    height = slots.uav_z_m if "uav_z_m" in slots else summary.height
    return slots.assign(height=pd.to_numeric(height, errors="coerce"),
                        speed=way / float(summary.slotLength))


def _replay(slots: pd.DataFrame, tasks: pd.DataFrame, fates: bool, cloud: bool,
            shapes: list[Any]) -> str:
    step = 1 + max(len(tasks), len(slots)) // MAX_REPLAYED_TASKS
    columns = ["ud", "x_m", "y_m", "offload", "site", "late", "delay_s", "uav", "blocked",
               *FATES * fates]
    tasks = tasks.assign(blocked=((tasks.los == "0") if "los" in tasks else tasks.slot < 0) * 1)
    by_slot = {slot: group[columns].round(3).values.tolist()
               for slot, group in tasks[tasks.slot % step == 0].groupby("slot")}
    frames = [{"slot": slot, "uavs": rows[["uav_x_m", "uav_y_m"]].round(3).values.tolist(),
               "next": rows[["next_x_m", "next_y_m"]].round(3).values.tolist(),
               "cost": round(rows.cost.sum(), 3), "tasks": by_slot.get(slot, []),
               "flights": rows[["height", "speed"]].round(1).values.tolist()}
              for slot, rows in slots[slots.slot % step == 0].groupby("slot")]
    note = page.tag("p", f"The replay shows one slot in {step}.") if step > 1 else ""
    if len(shapes) > city_map.MAX_DRAWN:
        note += page.tag("p", f"It shows only the tallest {city_map.MAX_DRAWN:,} buildings.")
    uavs = slots.uav[slots.kind == "uav"].nunique()
    # With no < in it, the data cannot close the script.
    data = json.dumps([frames, _get_ids(tasks), uavs, cloud,
                       city_map.keep_tallest(shapes)]).replace("<", "\\u003c")
    key = ('<p class="key">◐ is split. A dashed ring marks a task that was held for a later slot, '
           "and a cross one that was dropped. A UD's tasks stand side by side.</p>") * fates
    key += city_map.KEY * bool(shapes or tasks.blocked.any())
    relays = ((tasks.site >= 0) & (tasks.site != tasks.uav)).any()
    if cloud or relays or uavs < slots.uav.nunique():
        key += ('<p class="key">◆ is a base station. A UD has the colour of the place that '
                "computed its task, and its link that of the site that took the upload. A thick "
                "dotted line leads from there to the site or the cloud that it was forwarded "
                "to.</p>")
    return (f"{note}{(page.ASSETS / 'replay.html').read_text()}{key}<script>"
            f"const [FRAMES, IDS, UAVS, HAS_CLOUD, SHAPES] = {data};\n"
            f"{(page.ASSETS / 'replay.js').read_text()}</script>")


def _may_differ(summary: Any) -> bool:
    """Whether the UAVs may have budgets of their own, whose mean then says nothing."""
    return bool(summary.get("sites", "") != "" and int(summary.uavs) > 1)


def _draw_delays(panel: Any, tasks: pd.DataFrame) -> None:
    draw_distribution(panel, tasks[tasks.offload == 0], color="black", label="local")
    draw_distribution(panel, tasks[tasks.offload == 1], color="#0072B2", linestyle="--",
                      label="offloaded")
    if tasks.deadline_s.nunique() == 1:
        panel.axvline(tasks.deadline_s.iloc[0], label="deadline", **BUDGET)


def _add_legends(*panels: Any) -> None:
    for panel in panels:
        if panel.lines:
            panel.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=3, columnspacing=0.8,
                         handlelength=1.5, handletextpad=0.4)


def _charts(summary: Any, slots: pd.DataFrame, tasks: pd.DataFrame) -> bytes:
    """slots has the rows of the UAVs."""
    if slots.empty:
        canvas, (delays,) = make_panels(1, 3.1)
        canvas.set_figwidth(10.2)
        _draw_delays(delays, tasks)
        _add_legends(delays)
        return render(canvas, "png")
    canvas, (energy, queues, delays, speed, height) = make_panels(5, 3.1)
    fleet = slots.uav.nunique() > 1
    for uav, rows in slots.set_index("slot").groupby("uav"):
        # Matplotlib leaves a label out of the legend if it starts with an underscore.
        hide = "_" * (uav > 0)
        spent = get_energy(rows)
        energy.plot(spent, color="0.7", linewidth=0.8, label=f"{hide}each slot")
        energy.plot(spent[spent > 0].expanding().mean(), color="black", zorder=3,
                    label=f"{hide}mean in service")
        queues.plot(rows.compute_queue_j, color="#0072B2", label=f"{hide}compute")
        queues.plot(rows.propulsion_queue_j, "--", color="#D55E00", label=f"{hide}propulsion")
        speed.plot(rows.speed, color="black", linewidth=0.8 if fleet else 1.3)
        height.plot(rows.height, color="black", linewidth=0.8 if fleet else 1.3)
    speed.set(xlabel="Slot", ylabel="Speed over the ground (m/s)", ylim=(0, None))
    height.set(xlabel="Slot", ylabel="Height (m)", ylim=(0, 1.1 * slots.height.max()))
    if not _may_differ(summary):
        energy.axhline(summary.uav_budget_j, label="budget", **BUDGET)
    energy.set(xlabel="Slot", ylabel="Each UAV's energy (J per slot)" if fleet
               else METRICS["uav_energy_j"])
    queues.set(xlabel="Slot", ylabel="Each UAV's queues (J)" if fleet else "Energy queue (J)")
    _draw_delays(delays, tasks)
    _add_legends(energy, queues, delays)
    return render(canvas, "png")


def _describe_queues(summary: Any, slots: pd.DataFrame, tasks: pd.DataFrame,
                     legs: pd.DataFrame | None) -> list[str]:
    backlog = get_backlog(tasks, legs, int(summary.slots), float(summary.slotLength))
    counted = tasks[tasks.slot >= int(summary.get("warmUp", 0))]
    shares = [*(counted[fate].sum() / max(1, len(counted)) for fate in FATES),
              read_number(summary, OFFLOADED_BITS)]
    return [page.tag("h2", "Split, held and dropped tasks"),
            page.table([*(f"{fate.title()} tasks (%)" for fate in FATES), METRICS[OFFLOADED_BITS]],
                       [[f"{100 * share:.4g}" for share in shares]]),
            page.image(draw_fates(tasks, backlog, slots.groupby("slot").held_bits.sum()),
                       "The bits that each slot leaves unfinished, those that its decision held, "
                       "and how many of its tasks were split, held or dropped.")]


def write_run_page(folder: Path) -> Path:
    summaries = _read(folder, "summary.csv", ("scheme", "fidelity", "tasks", "slots", "slotLength",
                                              "height"))
    flags = summaries.iloc[0] if len(summaries) else pd.Series(dtype=str)
    in_legs = has_legs(flags.get("controls", ""))
    queues = in_legs or (flags.get("arrivals", "slot"), flags.get("udBuffer", "0"),
                         flags.get("dropLate", "0")) != ("slot", "0", "0")
    # A trace may have arrivals of its own.
    queues = queues or ("arrivals" in flags and flags.get("taskTrace", "") != "")
    slots = _read(folder, "slots.csv", queues=queues)
    tasks = _read(folder, "tasks.csv", ("ran_on",), queues)
    sites, uavs = slots.uav.nunique(), slots.uav[slots.kind == "uav"].nunique()
    warm_up = pd.to_numeric(flags.get("warmUp", 0), errors="coerce")
    counted = tasks[tasks.slot >= warm_up]
    found = [f"{len(slots) / max(1, sites):.15g}", str(len(counted)), str(uavs), str(sites - uavs)]
    stated = pd.DataFrame({name: summaries.get(name, usual) for name, usual in
                           (("slots", ""), ("tasks", ""), ("uavs", "1"), ("stations", "0"))})
    if stated.values.tolist() != [found]:
        raise InputError(f"{folder}: the rows do not match summary.csv; expected the three files "
                         "of one run")
    summary = summaries.iloc[0]
    slots = _add_flight(summary, slots)
    cloud = summary.get("cloudCpu", "0") != "0"
    unlike = _may_differ(summary)
    worst = uavs > 1 and pd.notna(read_number(summary, WORST_IN_SERVICE))
    shown = ("mean_cost", "mean_delay_s", "late_fraction", "offload_fraction",
             *compress((*PLACES, IN_SERVICE, WORST_IN_SERVICE, "uav_budget_j", "max_budget_use"),
                       (sites > uavs, cloud, uavs, worst and not unlike, uavs and not unlike,
                        unlike)))
    titles = METRICS | {"uav_budget_j": "Budget (J per slot)",
                        "max_budget_use": "Worst UAV's energy over its own budget"}
    on_queues = []
    if queues:
        legs = _read(folder, "legs.csv") if in_legs else None
        tasks = mark_fates(tasks, legs, float(summary.slotLength))
        on_queues = _describe_queues(summary, slots, tasks, legs)
    parts = [
        page.table([titles[metric] for metric in shown],
                   [[f"{read_number(summary, metric) * get_scale(metric):.4g}"
                     for metric in shown]]),
        *[page.tag("p", f"The first {warm_up} slots are a warm-up. The tables of the summary, the "
                   "distributions of latency and the maps leave them out.")] * bool(warm_up),
        page.tag("h2", "Replay"),
        _replay(slots, tasks, queues, cloud, city_map.read_shapes(folder, summary)), *on_queues,
        page.tag("h2", "Energy, queues, latency and flight" if uavs else "Latency"),
        page.image(_charts(summary, slots[slots.kind == "uav"], counted),
                   "The UAV's energy against its budget, its two virtual queues, the distribution "
                   "of the tasks' latencies, its speed and its height." if uavs
                   else "The distribution of the tasks' latencies."),
        *describe_service(summary, slots, counted, _get_ids(tasks)),
        page.folded("All flags and results", page.table(["Name", "Value"], summary.items()))]
    path = folder / "report.html"
    model = f" under {summary.model}" if summary.get("model") else ""
    radio = f" over {summary.radio}" if summary.get("radio", "ofdma") != "ofdma" else ""
    title = f"{summary.scheme}{model}{radio}, {summary.fidelity}: {folder.resolve().name}"
    write_whole(path, page.document(title, parts))
    return path
