"""Says in plain sentences what decides the winner of a pair, and what is known of it."""

from .._study.contest import Contest
from .._study.inquiry import Inquiry
from .._study.interventions import LEAST_CHANGES, Trial
from .._study.rules import LEAST_WINS


def _tell_trial(contest: Contest, trial: Trial, passed: str = "") -> str:
    """passed ends the sentence if the trial confirms its condition."""
    name = trial.condition.name
    if trial.effect.empty:
        return f"No world could be run with only {name} moved."
    followers = [one.key for one in contest.assumptions.values() if one.name != name
                 and any(flag.strip() in move.changed
                         for flag in one.key.split(",") for move in trial.moves)]
    moved = (f"{name}, and with it {' and '.join(followers)} through times," if followers
             else f"only {name}")
    others = trial.rule.get_others(trial.condition)
    agreeing, opposed = trial.counts
    lost = len(trial.moves) - len(trial.effect)
    failed = (f", but a test needs at least {LEAST_CHANGES} worlds"
              if len(trial.effect) < LEAST_CHANGES else ", which does not confirm that it matters")
    return (f"Moving {moved} changed the winner as predicted in {agreeing} of {len(trial.effect)} "
            f"worlds{f' where {others[0]}' if others else ''}, and the other way in {opposed}"
            + f" ({lost} more could not be run)" * bool(lost)
            + f"{passed if trial.confirms else failed}.")


def _tell_stand_ins(inquiry: Inquiry) -> list[str]:
    """Each two assumptions are named once."""
    confirmed = {trial.condition.name: trial.confirms for trial in inquiry.evidence}
    sentences: dict[frozenset[str], str] = {}
    for trial, other in inquiry.list_stand_ins():
        names = f"{trial.condition.name} from {other.name}"
        if other.name not in confirmed:
            sentence = f"The sampled worlds cannot tell {names}, which was not moved."
        elif trial.confirms or confirmed[other.name]:
            sentence = f"The sampled worlds alone cannot tell {names}, so each was moved."
        else:
            sentence = f"Neither the sampled worlds nor the interventions can tell {names}."
        sentences.setdefault(frozenset((trial.condition.name, other.name)), sentence)
    return list(sentences.values())


def explain(contest: Contest, inquiry: Inquiry) -> str:
    pair, rule, best = inquiry.pair, inquiry.rule, inquiry.best_fit
    beats = " beats ".join((pair.first, pair.second)[::-1 if pair.rarer else 1])
    count, total = pair.wins[pair.rarer], len(pair.difference)
    if count == 0:
        return (f"{beats} in none of the {total} worlds, so no assumption in these ranges was "
                "found to decide it.")
    if best is None:
        return (f"{beats} in {count} of the {total} worlds, which is too few to say where: a rule "
                f"needs {LEAST_WINS} wins in the first half.")
    if not best.predicts:
        return (f"No rule of one or two assumptions says where {beats}: the best did not hold on "
                f"the {best.inside[1] + best.outside[1]} worlds that it was not fitted to.")
    if rule is None:
        return " ".join([
            f"No rule for where {beats} was confirmed by intervention.",
            *(_tell_trial(contest, trial, ", so it matters, but gives no rule by itself")
              for trial in inquiry.evidence), *_tell_stand_ins(inquiry)])
    (wins, inside), (other_wins, outside) = rule.inside, rule.outside
    return " ".join([
        f"{beats} {'mostly' if wins > other_wins else 'more often'} where {rule}. Of the "
        f"{inside + outside} worlds that this was not fitted to, it wins {wins} of the {inside} "
        f"there, and {other_wins} of the {outside} elsewhere.",
        *(_tell_trial(contest, trial) for trial in inquiry.support),
        *_tell_stand_ins(inquiry),
        *(_tell_trial(contest, trial, ", so it matters too")
          for trial in inquiry.evidence[len(inquiry.support):])])
