"""The evidence on rules: each world that was run again, what was moved in it, and who then won."""

import math
from typing import Any

import pandas as pd

from . import page
from .._study.contest import Contest
from .._study.inquiry import Inquiry
from .._study.interventions import TRIAL_LEVEL, Trial
from .._study.pair import Pair

_COLUMNS = ("sweep", "first", "second", "rule", "condition", "world", "moved", "flags_before",
            "flags_after", "percent_before", "percent_after", "effect", "message", "first_command",
            "second_command")
_EFFECTS = {1: "as the rule says", 0: "none", -1: "against the rule", None: "not run"}


def _list_moves(pair: Pair, trial: Trial) -> list[dict[str, Any]]:
    rows = []
    for move, (first, second) in zip(trial.moves, trial.readings):
        number = move.before.number
        before, after = (" ".join(f"--{flag}={world.flags[flag]}" for flag in move.changed
                                  if flag in world.flags) for world in (move.before, move.after))
        rows.append({
            "first": pair.first, "second": pair.second, "rule": str(trial.rule),
            "condition": str(trial.condition), "world": number,
            "moved": "in" if move.enters else "out", "flags_before": before, "flags_after": after,
            "percent_before": pair.difference[number],
            "percent_after": trial.difference.get(number, math.nan),
            "effect": _EFFECTS[trial.effect.get(number)],
            "message": " ".join(dict.fromkeys((first.message, second.message))).strip(),
            "first_command": first.command, "second_command": second.command})
    return rows


def tabulate_interventions(contests: list[Contest]) -> pd.DataFrame:
    return pd.DataFrame([{"sweep": contest.name, **row} for contest in contests
                         for inquiry in contest.inquiries for trial in inquiry.trials
                         for row in _list_moves(inquiry.pair, trial)], columns=_COLUMNS)


def _name(trial: Trial) -> str:
    return ", where ".join(map(str, [trial.condition, *trial.rule.get_others(trial.condition)]))


def describe_trials(inquiry: Inquiry) -> list[str]:
    if not inquiry.trials:
        return []
    parts = [page.table(
        ["Condition tested", "Scenarios run again", "The winner changed as it says",
         "The other way", "p", f"Confirmed (p < {TRIAL_LEVEL:.2g})"],
        [[_name(trial), len(trial.effect), *trial.counts, f"{trial.p_value:.2g}",
          "yes" if trial.confirms else "no"] for trial in inquiry.trials])]
    against = f"{inquiry.pair.first} against {inquiry.pair.second}"
    for trial in inquiry.trials:
        parts.append(page.folded(f"The runs that tested: {_name(trial)}", page.table(
            ["Scenario", "From", "To", f"{against} before (%)", "After (%)", "Change of winner",
             "Message"],
            [[row["world"], row["flags_before"], row["flags_after"],
              *("" if math.isnan(row[name]) else f"{row[name]:+.2f}"
                for name in ("percent_before", "percent_after")), row["effect"], row["message"]]
             for row in _list_moves(inquiry.pair, trial)])
            + page.tag("p", "interventions.csv has their commands.")))
    return parts
