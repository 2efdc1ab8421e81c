"""Says where a figure of delay rests on too few tasks, or leaves dropped ones out."""

from .columns import LEAST_BEYOND, OF_DELAY, PERCENTILES, count_needed
from .definition import DROPPED, Figure, Study
from .results import Results


def list_doubts(figure: Figure, study: Study, results: Results) -> list[str]:
    shown = figure.y if figure.kind in ("lines", "points") else []
    cases = {case.name or figure.sweep: case.labels for case in study.sweeps[figure.sweep].cases}
    dropped = {name: results.values(figure.sweep, labels, DROPPED)
               for name, labels in cases.items()}
    doubts = []
    for column in (column for column in shown if column in PERCENTILES):
        ended = [(results.values(figure.sweep, labels, "tasks") * (1 - dropped[name] / 100)).min()
                 for name, labels in cases.items() if len(dropped[name])]
        if ended and min(ended) < count_needed(column):
            doubts.append(f"figure {figure.name}: a run has only {min(ended):.0f} completed tasks, "
                          f"and {column} needs {count_needed(column)} so that {LEAST_BEYOND} lie "
                          "above it; give more slots")
    means = {name: values.mean() for name, values in dropped.items() if values.sum() > 0}
    if means and (figure.kind == "stages" or {*shown} & {*OF_DELAY}):
        worst = max(means, key=means.__getitem__)
        doubts.append(f"figure {figure.name}: {len(means)} of {len(cases)} cases drop tasks, up to "
                      f"{means[worst]:.3g}% in {worst}. A dropped task counts with its deadline as "
                      "its delay, or not at all if its UD had no room for it, so dropping makes a "
                      "case look faster; compare dropped_fraction or throughput_bps too")
    return doubts
