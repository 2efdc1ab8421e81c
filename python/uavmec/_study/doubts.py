"""Says where a figure rests on too few tasks, leaves dropped ones out, or has a warm-up in it."""

from .columns import LEAST_BEYOND, OF_DELAY, PERCENTILES, count_needed
from .definition import DROPPED, Figure, Study
from .results import Results

_NEVER_ENDS = "The curves count a dropped task as one that never ends"
_SHORTENS = ("A dropped task counts with its deadline as its latency, or not at all if its UD had "
             "no room for it, so dropping makes a case look faster; compare dropped_fraction or "
             "throughput_bps too")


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
    curves = figure.kind in ("delays", "tail")
    if means and (curves or figure.kind == "stages" or {*shown} & {*OF_DELAY}):
        worst = max(means, key=means.__getitem__)
        doubts.append(f"figure {figure.name}: {len(means)} of {len(cases)} cases drop tasks, up to "
                      f"{means[worst]:.3g}% in {worst}. " + (_NEVER_ENDS if curves else _SHORTENS))
    if figure.kind == "slots" and any(results.values(figure.sweep, labels, "warmUp").any()
                                      for labels in cases.values()):
        doubts.append(f"figure {figure.name}: its time averages begin with slot 0, so unlike the "
                      "tables they include the warm-up")
    return doubts
