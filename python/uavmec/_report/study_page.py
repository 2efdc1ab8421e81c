"""Writes what a study gives: its tables, its figures, and the page that holds them."""

from pathlib import Path

import pandas as pd

from . import page
from .._base import WARNING
from .._study.claims import RULE, WORLD_RULE, is_sampled, judge_claims
from .._study.contest import Contest
from .._study.definition import IN_SERVICE, METRICS, WORST_IN_SERVICE, Study, Sweep
from .._study.doubts import list_doubts
from .figures import draw
from .interventions_page import tabulate_interventions
from .._study.results import Results, compare, estimate
from .._study.store import write_whole
from .style import Styles, save
from .worlds_page import describe_contest, describe_refusals

# With the digits to show.
_COLUMNS = {"mean_cost": 3, "late_fraction": 2, "offloaded_late_fraction": 2, "uav_energy_j": 1}


def _compare_cases(name: str, sweep: Sweep,
                   results: Results) -> tuple[list[dict[str, object]], str]:
    """The rows of comparisons.csv, and the same as a table of the page."""
    baseline = sweep.baseline
    against = " ".join(f"{axis}={label}" for axis, label in baseline.items())
    energies = {IN_SERVICE: results.has_battery(name), WORST_IN_SERVICE: results.has_fleet(name)}
    rows, shown = [], []
    for case in sweep.cases:
        cost = results.values(name, case.labels, "mean_cost")
        change = compare(cost, results.values(name, case.labels | baseline, "mean_cost"))
        row: dict[str, object] = {
            "sweep": name, "case": case.name, "runs": len(cost), "baseline": against,
            "cost_change_percent": change.mean, "cost_change_percent_ci95": change.half}
        cells = [*case.labels.values(), str(len(cost))]
        for column, digits in _COLUMNS.items():
            value = estimate(results.values(name, case.labels, column))
            label = column.replace("_fraction", "_percent")
            row |= {label: value.mean, f"{label}_ci95": value.half}
            cells.append(value.show(digits))
        for column, wanted in energies.items():
            value = estimate(results.values(name, case.labels, column))
            row |= {column: value.mean, f"{column}_ci95": value.half}
            cells += [value.show(1)] * wanted
        rows.append(row)
        shown.append([*cells, "" if baseline.items() <= case.labels.items()
                      else change.show(2, "+")])
    return rows, page.table([*sweep.axes, "Runs", *(METRICS[column] for column in _COLUMNS),
                             *(METRICS[column] for column in energies if energies[column]),
                             f"Cost against {against} (%)" if against else ""], shown)


def _write_table(path: Path, table: pd.DataFrame) -> None:
    write_whole(path, table.to_csv(index=False).encode())


def _describe_claims(study: Study, results: Results, folder: Path) -> list[str]:
    """Writes claims.csv, and returns the same as parts of the page."""
    tables = {ending: judge_claims(study, results, ending) for ending in study.claims}
    _write_table(folder / "claims.csv", pd.concat(
        [table.add_suffix(ending.replace("-", "_", 1)) for ending, table in tables.items()],
        axis="columns").reset_index())
    parts = [page.tag("h2", "The paper's claims"), page.tag("p", RULE)]
    if any(is_sampled(study, ending) for ending in tables):
        parts.append(page.tag("p", WORLD_RULE))
    named = {ending[1:] or "Verdict": table for ending, table in tables.items()}
    shown = {name: page.table(["Claim", "Verdict", "Evidence"], table.reset_index().values)
             for name, table in named.items()}
    if len(named) == 1:
        return [*parts, *shown.values()]
    verdicts = pd.DataFrame({name: table.verdict for name, table in named.items()})
    return [*parts, page.table(["Claim", *named], verdicts.reset_index().values),
            *(page.folded(f"{name}: the evidence", table) for name, table in shown.items())]


def write_study(study: Study, results: Results, contests: list[Contest],
                failures: list[tuple[str, str]], refusals: dict[str, list[tuple[int, str, str]]],
                folder: Path) -> list[str]:
    """refusals has, by sweep, each refused run's world, message and command. Returns a list of
    what was written."""
    rows = results.rows()
    _write_table(folder / "results.csv", rows)
    plain = not all(sweep.worlds for sweep in study.sweeps.values())
    runs = f"Runs {study.runs[0]} to {study.runs[-1]} of each case, with" if plain else "With"
    parts = [page.tag("p", f"{runs} uav-mec "
                      f"{rows.uav_mec_version[0]} on ns-{rows.ns3_version[0]}. Bars, bands and ± "
                      "are 95% confidence intervals; comparisons are paired by run number.")]
    if failures:
        parts += [page.tag("h2", f"{len(failures)} runs failed and are left out"),
                  page.table(["Command", "Message"], failures)]
    if warnings := results.warnings():
        parts += [page.tag("h2", "Warnings"), *(
            page.folded(f"{line.removeprefix(WARNING)} ({len(cases)} cases)",
                        page.tag("p", "; ".join(cases))) for line, cases in warnings.items())]
    if study.claims:
        parts += _describe_claims(study, results, folder)
    for name, refused in refusals.items():
        if not study.sweeps[name].is_contest:
            parts += describe_refusals(name, refused)

    styles = Styles()
    for figure in study.figures:
        png = save(draw(figure, study, results, styles), folder, figure.name)
        parts.append(page.image(png, f"{figure.caption} ({figure.name}.pdf)".strip()))
        parts += [page.tag("p", f"Warning: {doubt}.")
                  for doubt in list_doubts(figure, study, results)]

    pairs, worlds = [], []
    sampled = [contest.name for contest in contests]
    for name, contest in zip(sampled, contests):
        described, compared = describe_contest(contest, refusals.get(name, []), folder)
        parts += described
        pairs += compared
        causes = {world: message for world, message, _ in refusals.get(name, [])}
        worlds.append(contest.worlds.join(contest.costs.add_prefix("cost of "))
                      .assign(refused=pd.Series(causes, dtype=str)))
    if worlds:
        _write_table(folder / "pairs.csv", pd.DataFrame(pairs))
        _write_table(folder / "worlds.csv",
                     pd.concat(worlds, keys=sampled, names=["sweep"]).reset_index())
        _write_table(folder / "interventions.csv", tabulate_interventions(contests))

    comparisons = []
    parts.append(page.tag("h2", "All cases"))
    for name, sweep in study.sweeps.items():
        cases, table = _compare_cases(name, sweep, results)
        comparisons += cases
        parts.append(page.folded(f"{name}: {len(cases)} cases", table))
    _write_table(folder / "comparisons.csv", pd.DataFrame(comparisons))
    write_whole(folder / "report.html", page.document(study.title, parts))
    figures = len(study.figures) + len(pairs)
    return ["results.csv", "comparisons.csv", *["claims.csv"] * bool(study.claims),
            *["worlds.csv", "pairs.csv", "interventions.csv"] * bool(worlds),
            f"{figures} figure" + "s" * (figures != 1)]
