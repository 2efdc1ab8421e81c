"""Draws the figures that a study asks for."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure as Canvas
from matplotlib.ticker import FuncFormatter, NullLocator

from .._study.definition import CHANGE, IN_SERVICE, LABELS, WORST, WORST_IN_SERVICE, Figure, Study
from .._study.results import Estimate, Results, compare, estimate, get_scale, t_factor
from .style import BUDGET, Styles, add_legend, get_name, make_panels

# The label of a flag's axis, and the factor to its unit.
_AXES = {
    "minBits,maxBits": ("Task size (Mb)", 1e-6), "minBits": ("Least task size (Mb)", 1e-6),
    "maxBits": ("Greatest task size (Mb)", 1e-6), "uds": ("Number of UDs", 1),
    "V": ("Weight V", 1), "computeBudget": ("Compute budget (J per slot)", 1),
    "propulsionBudget": ("Propulsion budget (J per slot)", 1), "noise": ("Noise power (W)", 1),
    "hotspot": ("Side of the hotspot (m)", 1), "bandwidth": ("Bandwidth (MHz)", 1e-6),
    "uavCpu": ("UAV CPU (GHz)", 1e-9), "deadline": ("Deadline (s)", 1), "area": ("Area (m)", 1),
    "slotLength": ("Slot length (s)", 1), "height": ("Height (m)", 1),
    "maxSpeed": ("Top speed (m/s)", 1), "txPower": ("Transmit power (W)", 1),
    "meanSpeed": ("Mean UD speed (m/s)", 1), "battery": ("Battery (J)", 1),
    "packetLoss": ("Packet loss (%)", 100), "uavs": ("Number of UAVs", 1),
    "separation": ("Separation (m)", 1), "cloudCpu": ("Cloud CPU (GHz)", 1e-9),
    "cloudDelay": ("Delay to the cloud (ms)", 1e3), "backhaulRate": ("Backhaul (Mb/s)", 1e-6),
    "background": ("Background traffic (Mb/s)", 1e-6),
}
_STAGES = {"grant_wait_s": ("waiting for the grant", "0.1", ""),
           "upload_s": ("upload", "#56B4E9", "///"), "compute_s": ("computing", "#F0E442", ""),
           "result_s": ("result", "#D55E00", "xxx")}


class _Drawing:
    def __init__(self, figure: Figure, study: Study, results: Results, styles: Styles) -> None:
        self.figure = figure
        self.results = results
        self.styles = styles
        self.axes = study.sweeps[figure.sweep].axes
        self.baseline = study.sweeps[figure.sweep].baseline
        # The budget limits the energy in service, and is drawn only beside that.
        battery = results.has_battery(figure.sweep)
        self.budgeted = {IN_SERVICE, WORST_IN_SERVICE, *[WORST, "uav_energy_j"] * (not battery)}
        self.series = ({label: {figure.series: label} for label in self.axes[figure.series]}
                       if figure.series else {figure.sweep: {}})

    def values(self, labels: dict[str, str], column: str) -> pd.Series:
        return self.results.values(self.figure.sweep, labels, column)

    def estimate(self, labels: dict[str, str], metric: str) -> Estimate:
        if metric != CHANGE:
            return estimate(self.values(labels, metric))
        return compare(self.values(labels, "mean_cost"),
                       self.values(labels | self.baseline, "mean_cost"))

    def get_title(self, metric: str) -> str:
        against = " ".join(map(get_name, self.baseline.values()))
        return f"Cost against {against} (%)" if metric == CHANGE else LABELS.get(metric, metric)

    def tasks(self, labels: dict[str, str]) -> list[pd.DataFrame]:
        return self.results.tasks(self.figure.sweep, labels)

    def get_budget(self, labels: dict[str, str]) -> float:
        """NaN unless all series share it."""
        budgets = {budget for series in self.series.values()
                   for budget in self.values(labels | series, "uav_budget_j") if budget}
        return float(budgets.pop()) if len(budgets) == 1 else np.nan

    def locate(self, axis: str) -> tuple[list[float], str] | None:
        """The steps of an axis as the program read them, or None if they are not numbers."""
        title, scale = _AXES.get(axis.replace(" ", ""), (axis, 1))
        try:
            return [scale * self.values({axis: step}, axis.split(",")[0].strip()).mean()
                    for step in self.axes[axis]], title
        except (KeyError, ValueError):
            pass
        try:
            return [float(step) for step in self.axes[axis]], axis
        except ValueError:
            return None

    def lines(self) -> Canvas:
        axis = self.figure.x or ""
        located = self.locate(axis)
        if located is None:
            return self.points()
        order = np.argsort(located[0])
        x = np.array(located[0])[order]
        steps = [{axis: self.axes[axis][i]} for i in order]
        canvas, panels = make_panels(len(self.figure.y))
        for panel, metric in zip(panels, self.figure.y):
            for name, labels in self.series.items():
                points = [self.estimate(labels | step, metric) for step in steps]
                panel.errorbar(x, [p.mean for p in points], [np.nan_to_num(p.half) for p in points],
                               markerfacecolor="none", **self.styles.get(name))
            if metric in self.budgeted:
                panel.plot(x, [self.get_budget(step) for step in steps], label="budget", **BUDGET)
            if self.figure.log_x and (x > 0).all():
                panel.set_xscale("log")
                panel.set_xticks(x, [f"{value:g}" for value in x])
                panel.xaxis.set_minor_locator(NullLocator())
            elif (x == x.round()).all():
                panel.locator_params(axis="x", integer=True)
            panel.set(xlabel=located[1], ylabel=self.get_title(metric))
        return canvas

    def points(self) -> Canvas:
        axis = self.figure.x or ""
        steps = self.axes[axis]
        height = 1 + len(steps) * (0.2 + 0.07 * len(self.series))
        canvas, panels = make_panels(len(self.figure.y), height, share_y=True)
        for panel, metric in zip(panels, self.figure.y):
            for i, (name, labels) in enumerate(self.series.items()):
                points = [self.estimate(labels | {axis: step}, metric) for step in steps]
                style = self.styles.get(name) | {"linestyle": "none"}
                if not self.figure.series:
                    style |= {"color": "black", "marker": "o", "label": None}
                panel.errorbar([p.mean for p in points],
                               np.arange(len(steps)) + 0.7 * ((i + 0.5) / len(self.series) - 0.5),
                               xerr=[np.nan_to_num(p.half) for p in points],
                               markerfacecolor="none", **style)
            if metric in self.budgeted:
                budgets = [self.get_budget({axis: step}) for step in steps]
                panel.plot(np.repeat(budgets, 2), np.arange(1, 2 * len(steps) + 1) // 2 - 0.5,
                           label="budget", **BUDGET)
            panel.set_yticks(range(len(steps)), map(get_name, steps))
            panel.set(xlabel=self.get_title(metric), ylim=(len(steps) - 0.5, -0.5))
        return canvas

    def slots(self) -> Canvas:
        canvas, panels = make_panels(len(self.figure.y))
        for i, (name, labels) in enumerate(self.series.items()):
            tables = self.results.tables(self.figure.sweep, labels, "slots.csv")
            for panel, metric in zip(panels, self.figure.y if tables else []):
                runs = pd.concat([get_slot_metric(table, metric).expanding().mean()
                                  for table in tables], axis=1) * get_scale(metric)
                mean, half = runs.mean(axis=1), runs.std(axis=1) * t_factor(len(tables))
                style = self.styles.get(name)
                panel.plot(mean, markevery=(0.02 * i, 0.15), markerfacecolor="none", **style)
                panel.fill_between(mean.index, mean - half, mean + half, color=style["color"],
                                   alpha=0.12, linewidth=0)
        for panel, metric in zip(panels, self.figure.y):
            if metric in self.budgeted:
                panel.axhline(self.get_budget({}), label="budget", **BUDGET)
            panel.set(xlabel="Slot", ylabel=LABELS[metric], title="Time average")
        return canvas

    def plan(self) -> Canvas:
        canvas, panels = make_panels(len(self.series), share_y=True)
        for panel, (name, labels) in zip(panels, self.series.items()):
            for tasks in self.tasks(labels):
                offloaded = tasks[tasks.offload == 1]
                panel.plot(offloaded.planned_delay_s, offloaded.delay_s, ".", color="#0072B2",
                           markersize=1.5, alpha=0.25, rasterized=True)
            panel.axline((0, 0), slope=1, label="as planned", **BUDGET)
            panel.set(title=get_name(name), xlabel="Planned latency (s)",
                      ylabel="Measured latency (s)")
        return canvas

    def stages(self) -> Canvas:
        canvas, (panel,) = make_panels(1, 1 + 0.3 * len(self.series))
        for row, labels in enumerate(self.series.values()):
            means = pd.DataFrame([tasks[tasks.offload == 1][list(_STAGES)].mean()
                                  for tasks in self.tasks(labels)], columns=list(_STAGES)).dropna()
            left = 0.0
            for column, (label, colour, hatch) in _STAGES.items() if len(means) else ():
                panel.barh(row, means[column].mean(), left=left, color=colour, hatch=hatch,
                           edgecolor="black", linewidth=0.4, label=label)
                left += means[column].mean()
            panel.errorbar(left, row, xerr=np.nan_to_num(estimate(means.sum(axis=1)).half),
                           color="black")
        panel.set_yticks(range(len(self.series)), map(get_name, self.series))
        panel.set(xlabel="Mean latency of an offloaded task (s)",
                  ylim=(len(self.series) - 0.5, -0.5))
        panel.set_xlim(left=0)
        return canvas

    def delays(self) -> Canvas:
        return self.distributions(draw_distribution)

    def tail(self) -> Canvas:
        return self.distributions(draw_tail)

    def distributions(self, draw_one: Callable[..., None]) -> Canvas:
        canvas, panels = make_panels(2)
        for i, (name, labels) in enumerate(self.series.items()):
            for tables in filter(None, [self.tasks(labels)]):
                tasks = pd.concat(tables)
                for panel, part in zip(panels, (tasks, tasks[tasks.offload == 1])):
                    draw_one(panel, part, markevery=(0.04 * i, 0.15), markerfacecolor="none",
                             **self.styles.get(name))
        for panel, title in zip(panels, ("All tasks", "Offloaded tasks")):
            panel.set(title=title)
        return canvas


def get_energy(slots: pd.DataFrame) -> pd.Series:
    return slots.compute_energy_j + slots.propulsion_energy_j + slots.radio_energy_j


def get_slot_metric(slots: pd.DataFrame, metric: str) -> pd.Series:
    """The value in each slot whose mean is this column of the summary."""
    if metric == "mean_cost":
        return slots.cost.groupby(slots.slot).sum()
    values = get_energy(slots) if metric == "uav_energy_j" else slots.workload_cycles
    of_uavs = values.where(slots.kind == "uav") if "kind" in slots else values
    return of_uavs.groupby(slots.slot).mean().fillna(0)


def get_ended(tasks: pd.DataFrame) -> pd.DataFrame:
    return tasks[tasks.dropped.astype(float) == 0] if "dropped" in tasks else tasks


def draw_tail(panel: Any, tasks: pd.DataFrame, **style: Any) -> None:
    """The fraction of tasks that take at least so long. Those that were dropped stay in it."""
    delays = np.sort(get_ended(tasks).delay_s.to_numpy())[::-1]
    if len(delays):
        ranks = np.unique(np.geomspace(1, len(delays), 2000).round().astype(int))[::-1]
        panel.plot(delays[ranks - 1], (ranks + len(tasks) - len(delays)) / len(tasks), **style)
        panel.set_yscale("log")
        # The usual labels are formulas, which the style turns off.
        panel.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        # Within one power of ten, those alone would leave a single label.
        panel.yaxis.set_minor_formatter(FuncFormatter(
            lambda value, _: f"{value:g}" if panel.get_ylim()[0] > 0.05 else ""))
    panel.set(xlabel="Latency (s)", ylabel="Fraction of tasks not yet ended (CCDF)")


def draw_distribution(panel: Any, tasks: pd.DataFrame, **style: Any) -> None:
    """A task that was dropped never ends, so the curve then stays below 100%."""
    ended = get_ended(tasks)
    if len(ended):
        levels = np.linspace(0, 1, 1001)
        panel.plot(np.quantile(ended.delay_s, levels), 100 * levels * (len(ended) / len(tasks)),
                   **style)
    panel.set(xlabel="Latency (s)", ylabel="Tasks that have ended (%)")


def draw(figure: Figure, study: Study, results: Results, styles: Styles) -> Canvas:
    canvas: Canvas = getattr(_Drawing(figure, study, results, styles), figure.kind)()
    add_legend(canvas)
    return canvas
