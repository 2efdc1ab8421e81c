"""The part of a study's page that tells of a sampled sweep, with its tables and figures."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.ticker import LogLocator, NullLocator

from . import page
from .._study.association import ALIASED, find_aliased, rank_assumptions
from .._study.contest import Contest
from .._study.inquiry import Inquiry
from .._study.interventions import MAX_TRIALS
from .._study.pair import TIE_PERCENT, is_win
from .._study.rules import LEVEL, Rule
from .finding import explain
from .interventions_page import describe_trials
from .style import make_panels, save

LOSS_PERCENT = 5
METHOD = (f"A scheme wins a scenario if its cost there is lower by over {TIE_PERCENT}%. Each "
          "scenario is one run, so a small win may be chance. The 95% confidence intervals are "
          "Wilson's, and hold for scenarios drawn from these ranges alone. A rule is fitted to the "
          "first half of the scenarios. It is stated only if it holds on the second by Fisher's "
          "exact test, and if interventions, which run a scenario again with one parameter moved, "
          "confirm each condition by McNemar's exact test. Both are at a significance level of "
          f"{LEVEL:.0%}, which up to {MAX_TRIALS} conditions of a pair share. All else in the "
          "figures is association, and shows no cause. Their captions are the findings of "
          "pairs.csv, where a world is a scenario and an assumption is a parameter.")

Aliased = dict[tuple[str, str], float]


def _find_name(contest: Contest, label: str) -> str:
    """The assumption of a bar."""
    return next(name for name in contest.assumptions
                if label == name or label.startswith(f"{name}: "))


def _choose_axes(contest: Contest, inquiry: Inquiry, ranks: pd.Series,
                 aliased: Aliased) -> list[str]:
    """Those of the rule, and then those that go most with the difference. Last come those whose
    trial failed, and aliases of the first."""
    rule = inquiry.rule.names if inquiry.rule else []
    failed = [trial.condition.name for trial in inquiry.evidence if not trial.confirms]
    names = list(dict.fromkeys([*rule, *(_find_name(contest, label) for label in ranks.index),
                                *contest.assumptions]))
    first, *others = sorted(names, key=lambda name: name in failed)
    others.sort(key=lambda name: name not in rule and (
        name in failed or (first, name) in aliased or (name, first) in aliased))
    return [first, *others[:1]]


def _spread_out(axis: Any, values: pd.Series) -> pd.Series:
    """Worlds that share one of a few values stand side by side, or they would hide each other."""
    steps = sorted(set(values))
    numeric = pd.api.types.is_numeric_dtype(values)
    if numeric and len(steps) > 6:
        return values
    places = np.array(steps if numeric else range(len(steps)), float)
    axis.set_ticks(places, [f"{step:g}" if numeric else step for step in steps])
    room = np.diff(places).min() if len(steps) > 1 else 1
    jitter = np.random.default_rng(ord(axis.axis_name))
    return values.map(dict(zip(steps, places))) + room * jitter.uniform(-0.3, 0.3, len(values))


def _shade_rule(panel: Any, rule: Rule, worlds: pd.DataFrame, axes: list[str]) -> None:
    spans = [list(panel.get_xlim()), list(panel.get_ylim())]
    panel.set(xlim=spans[0], ylim=spans[1])
    for one in rule.conditions:
        values, inside = worlds[one.name], one.holds(worlds)
        if not pd.api.types.is_numeric_dtype(values):
            return
        # The edge lies between the last world inside and the first outside.
        above = values[inside].min() > values[~inside].max()
        lower, upper = (values[~inside], values[inside])[::1 if above else -1]
        spans[axes.index(one.name)][not above] = (lower.max() + upper.min()) / 2
    (left, right), (bottom, top) = spans
    panel.add_patch(Rectangle((left, bottom), right - left, top - bottom, color="#E69F00",
                              alpha=0.18, linewidth=0, label="the rule"))


def _draw_pair(contest: Contest, inquiry: Inquiry, aliased: Aliased) -> Figure:
    pair, worlds = inquiry.pair, inquiry.worlds
    ranks = rank_assumptions(worlds, pair.difference)
    axes = _choose_axes(contest, inquiry, ranks, aliased)
    marks = {name: " (aliased)" for names in aliased for name in names}
    labels = [name + marks.get(name, "") for name in axes]
    canvas, (plane, spread, bars) = make_panels(3, 3.3)
    canvas.set_figwidth(11)
    title = f"{pair.first} against {pair.second} (%)"
    sides = [(f"{pair.first} wins", is_win(0, pair.difference), "#0072B2", "o"),
             (f"{pair.second} wins", is_win(1, pair.difference), "#D55E00", "^"),
             ("tie", pair.difference.abs() <= TIE_PERCENT, "0.5", "s")]
    across = _spread_out(plane.xaxis, worlds[axes[0]])
    _spread_out(spread.xaxis, worlds[axes[0]])
    heights = _spread_out(plane.yaxis, worlds[axes[1]] if axes[1:] else worlds.index.to_series())
    for label, chosen, colour, marker in (side for side in sides if side[1].any()):
        style = {"s": 14, "marker": marker, "facecolors": "none", "edgecolors": colour}
        plane.scatter(across[chosen], heights[chosen], label=label, **style)
        spread.scatter(across[chosen], pair.difference[chosen], **style)
    scales = ["log" if contest.assumptions[name].log else None for name in axes] + [None]
    for panel, axis, scale in ((plane, "x", scales[0]), (spread, "x", scales[0]),
                               (plane, "y", scales[1])):
        if scale:
            panel.set(**{f"{axis}scale": scale})
            plain = getattr(panel, f"{axis}axis")
            plain.set_major_formatter("{x:g}")
            plain.set_major_locator(LogLocator(subs=(1, 2, 5), numticks=7))
            plain.set_minor_locator(NullLocator())
    if inquiry.rule:
        _shade_rule(plane, inquiry.rule, worlds, axes)
    plane.set(xlabel=labels[0], ylabel=[*labels, "scenario"][1])
    plane.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=2, handletextpad=0.3)
    spread.axhline(0, color="black", linewidth=0.6)
    spread.set(xlabel=labels[0], ylabel=title)
    shown = ranks.iloc[:8]
    endings = [marks.get(_find_name(contest, label), "") for label in shown.index]
    bars.barh(range(len(shown)), shown, edgecolor="0.45",
              color=["white" if ending else "0.45" for ending in endings])
    bars.set_yticks(range(len(shown)), [label + end for label, end in zip(shown.index, endings)])
    bars.set(title="Association only", xlabel="Rank correlation with that difference",
             xlim=(-1, 1), ylim=(7.5, -0.5))
    return canvas


def _tabulate_pair(contest: Contest, inquiry: Inquiry, aliased: Aliased) -> dict[str, Any]:
    pair = inquiry.pair
    row: dict[str, Any] = {"sweep": contest.name, "first": pair.first, "second": pair.second,
                           "worlds": len(pair.difference),
                           "median_percent": pair.difference.median()}
    for side, (name, case) in enumerate((("first", pair.first), ("second", pair.second))):
        world = pair.difference.idxmin() if side else pair.difference.idxmax()
        row |= {f"{name}_wins": pair.wins[side],
                **dict(zip((f"{name}_wins_percent_low", f"{name}_wins_percent_high"),
                           pair.get_interval(side))),
                f"{name}_worst_percent": pair.difference[world], f"{name}_worst_world": world,
                f"{name}_worst_command": contest.commands[case][world]}
    return row | {"finding": explain(contest, inquiry), "rule": str(inquiry.rule or ""),
                  "aliased": "; ".join(" and ".join(names) for names in aliased)}


def _show_wins(row: dict[str, Any], side: str) -> str:
    return (f"{row[f'{side}_wins']} ({row[f'{side}_wins_percent_low']:.0f} to "
            f"{row[f'{side}_wins_percent_high']:.0f}%)")


def _describe_cases(contest: Contest) -> str:
    rows = []
    for case in contest.costs:
        regret, over = contest.get_regret(case), contest.overspent[case].dropna()
        rows.append([case, contest.costs[case].count(), (regret > LOSS_PERCENT).sum(),
                     f"{regret.max():+.1f} in scenario {regret.idxmax()}" if len(regret) else "",
                     (over > 1e-7).sum(), f"{over.max():+.1f}" if len(over) else ""])
    return page.table(["Scheme", "Scenarios",
                       f"Scenarios with over {LOSS_PERCENT}% more cost than the best",
                       "The worst of those (%)", "Scenarios with a UAV over its budget",
                       "Most energy against the budget (%)"], rows)


def _describe_aliased(aliased: Aliased) -> list[str]:
    if not aliased:
        return []
    return [page.folded(
        "Aliased parameters, which these scenarios can hardly tell apart",
        page.tag("p", f"Each two have a rank correlation of at least {ALIASED} in size, so one may "
                 "show the other's effect. More scenarios separate them.")
        + page.table(["Parameter", "Its alias", "Size of the correlation"],
                     [[*names, f"{size:.2f}"] for names, size in aliased.items()]))]


def describe_refusals(name: str, refusals: list[tuple[int, str, str]]) -> list[str]:
    if not refusals:
        return []
    return [page.tag("p", f"The program refused {len({row[0] for row in refusals})} of these "
                     f"scenarios in the sweep {name}, for some or all schemes. They are left out "
                     "of those schemes' comparisons."),
            page.folded("The refused scenarios",
                        page.table(["Scenario", "Message", "Command"], refusals))]


def describe_contest(contest: Contest, refusals: list[tuple[int, str, str]],
                     folder: Path) -> tuple[list[str], list[dict[str, Any]]]:
    """Writes the figures, and returns the parts of the page and the rows of pairs.csv."""
    parts = [page.tag("h2", f"{contest.name}: {len(contest.worlds)} sampled scenarios"),
             page.tag("p", METHOD), *describe_refusals(contest.name, refusals)]
    aliases = [find_aliased(inquiry.worlds) for inquiry in contest.inquiries]
    rows = [_tabulate_pair(contest, *both) for both in zip(contest.inquiries, aliases)]
    parts += [_describe_cases(contest), page.table(
        ["First", "Second", "Scenarios", "The first wins", "The second wins",
         "First against second: median (%)", "At best (%)", "At worst (%)"],
        [[row["first"], row["second"], row["worlds"], _show_wins(row, "first"),
          _show_wins(row, "second"), *(f"{row[f'{name}_percent']:+.1f}" for name in
                                       ("median", "second_worst", "first_worst"))]
         for row in rows])]
    for number, (inquiry, aliased, row) in enumerate(zip(contest.inquiries, aliases, rows), 1):
        name = f"{contest.name}.pair-{number}"
        png = save(_draw_pair(contest, inquiry, aliased), folder, name)
        parts += [page.tag("h3", f"{row['first']} against {row['second']}"),
                  page.image(png, f"{row['finding']} ({name}.pdf)"),
                  *describe_trials(inquiry), *_describe_aliased(aliased),
                  page.folded("The worst scenario of each", "".join(
                      page.tag("p", f"For {row[side]} it is scenario {row[f'{side}_worst_world']}, "
                               f"where {row['first']} costs {row[f'{side}_worst_percent']:+.1f}% "
                               f"against {row['second']}:")
                      + page.tag("code", row[f"{side}_worst_command"])
                      for side in ("first", "second")))]
    return parts, rows
