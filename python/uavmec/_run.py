"""One run from start to end."""

import csv
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ._base import InputError, has_legs
from ._learning.play import Play, choose_role
from ._mdp import FleetMdp, Mdp
from ._model import Model
from ._schemes import Agent, Decider, FleetScheme, Scheme
from ._simulator import calls, instances, loading
from ._simulator.decisions import write_decisions
from ._simulator.flags import OUT_NAMES, TEXT_FLAGS, to_arguments
from ._simulator.worker import Kind, Mode, Numbers, Role, Episode, Worker
from ._state import FleetState, read_fleet

if TYPE_CHECKING:
    import pandas as pd

# Columns that would otherwise be taken for numbers in some runs.
_TEXT = (*TEXT_FLAGS, "scheme", "areaCentre", "model", "uav_mec_version", "ns3_version")


@dataclass(frozen=True, eq=False)
class Run:
    """The result files of a run, with their columns."""

    summary: Mapping[str, Any]
    """The flags and the results, such as mean_cost."""
    tasks: "pd.DataFrame" = field(repr=False)
    """A row for each task."""
    slots: "pd.DataFrame" = field(repr=False)
    """A row for each slot and site."""
    legs: "pd.DataFrame | None" = field(default=None, repr=False)
    """A row for each leg of each task, with the control split or hold; else None."""
    account: str = field(default="", repr=False)
    """What was read of each trace and map: its columns, units, UDs, time and extent."""
    uds: "pd.DataFrame | None" = field(default=None, repr=False)
    """A row for each UD. It is None for the files of a release before 0.4."""
    links: "pd.DataFrame | None" = field(default=None, repr=False)
    """A row for each uplink transmission, with the flag linkLog; else None."""


def _problem_of(agent: Agent) -> Mdp | FleetMdp:
    if isinstance(agent.mdp, (Mdp, FleetMdp)):
        return agent.mdp
    if isinstance(agent.mdp, type) and issubclass(agent.mdp, (Mdp, FleetMdp)):
        raise InputError(f"{type(agent).__name__}.mdp is a class; expected an instance of it")
    return FleetMdp() if agent.all_sites else Mdp()


def role_of(scheme: object) -> Role:
    name = type(scheme).__name__
    if isinstance(scheme, Agent):
        role = choose_role(_problem_of(scheme), scheme.action, name)
    elif isinstance(scheme, (Scheme, FleetScheme)):
        role = Role(Mode.SCHEME if isinstance(scheme, Scheme) else Mode.FLEET_SCHEME, name)
    else:
        raise InputError(f"scheme={scheme!r:.80}: expected a name, or an instance of a class "
                         "derived from uavmec.Scheme, FleetScheme or Agent")
    return role._replace(backlog=role.backlog or bool(scheme.needs_backlog),
                         calibration=role.calibration or bool(scheme.needs_calibration),
                         radio_map=role.radio_map or bool(scheme.needs_radio_map))


def _decide(scheme: Any, fleet: FleetState) -> Numbers:
    first = fleet.uavs[0]
    decisions = [scheme.decide(first)] if isinstance(scheme, Scheme) else scheme.decide(fleet)
    try:
        return write_decisions(decisions, fleet.uavs)
    except InputError as error:
        raise InputError(f"{type(scheme).__name__} in slot {first.slot}: {error}") from None


def _drive_schemes(worker: Worker, deciders: Sequence[Any]) -> None:
    kind, numbers = worker.receive()
    while kind != Kind.ENDED:
        fleet = read_fleet(numbers)
        kind, numbers = worker.ask(Kind.ANSWER, _decide(deciders[fleet.uavs[0].uav_index], fleet))


def _drive_agents(worker: Worker, deciders: Sequence[Any], episode: Episode) -> None:
    first = deciders[0]
    play = Play(_problem_of(first), role_of(first), episode, worker.copy_for_site)
    kind, numbers = worker.receive()
    if kind == Kind.ENDED:  # It was only a check.
        return
    step = play.take_first(episode, numbers)
    while not step.last:
        observations = play.judge()[1]
        for agent, mask in zip(deciders, play.masks):
            agent.action_mask = mask
        actions = [agent.act(seen) for agent, seen in zip(deciders, observations)]
        name = f"{type(first).__name__} (action={first.action!r}) in slot {step.slot}: action"
        answer = play.answer(play.check(actions, lambda seat: name))
        step = play.take(worker.ask(Kind.ANSWER, answer)[1])
    worker.receive()
    # The simulator has ended, so it can work out no more parts.
    calls.waiting.set(None)
    play.judge()


def drive(worker: Worker, scheme: Decider | None) -> None:
    """Runs one episode. With no scheme, the simulator decides."""
    episode = Episode.read(worker.ask(Kind.START)[1])
    deciders = [worker.copy_for_site(scheme) if uav else scheme for uav in range(episode.sites)
                if scheme is not None]
    for uav, decider in enumerate(deciders):
        decider.start(np.random.default_rng([episode.seed, episode.run, uav]))
    token = calls.waiting.set(worker)
    try:
        if isinstance(scheme, Agent):
            _drive_agents(worker, deciders, episode)
        else:
            _drive_schemes(worker, deciders)
    finally:
        calls.waiting.reset(token)


def _read_value(name: str, text: str) -> Any:
    for kind in () if name in _TEXT else (int, float):
        try:
            return kind(text)
        except ValueError:
            pass
    return text


def _read_run(folder: Path, account: str) -> Run:
    import pandas as pd

    with open(folder / "summary.csv", newline="", encoding="utf-8", errors="replace") as file:
        summary = {name: _read_value(name, text)
                   for name, text in next(csv.DictReader(file)).items()}
    # Before 3.1, pandas reads the last digit wrongly unless it is asked not to.
    older = tuple(map(int, pd.__version__.split(".")[:2])) < (3, 1)
    exact: dict[str, Any] = {"float_precision": "round_trip"} if older else {}

    def read(name: str, gaps: Sequence[str] = ()) -> "pd.DataFrame":
        table = pd.read_csv(folder / name, dtype={"ud_id": str}, keep_default_na=False,
                            na_values=dict.fromkeys(["los", "gain_db", "sinr_db", *gaps], ""),
                            encoding_errors="replace", **exact)
        # The apostrophe only guards an id from spreadsheets.
        if "ud_id" in table:
            table["ud_id"] = table.ud_id.str.removeprefix("'")
        return table

    tasks, slots = read("tasks.csv"), read("slots.csv")
    counted = (tasks["slot"] >= summary.get("warmUp", 0)).sum()
    if (counted, len(slots) % summary["slots"]) != (summary["tasks"], 0):
        raise ValueError("the rows do not match summary.csv")
    return Run(
        summary, tasks, slots, read("legs.csv") if has_legs(summary.get("controls", "")) else None,
        account,
        read("uds.csv", ("mean_delay_s", "p95_delay_s", "late_fraction", "offload_fraction",
                         "dropped_fraction")) if "fairness" in summary else None,
        read("links.csv", ("mcs", "resource_blocks", "retransmission", "block_error"))
        if (folder / "links.csv").exists() else None)


def load(folder: str | Path) -> Run:
    """Reads the result files that the program, or a script with EnableResults, has written."""
    try:
        return _read_run(Path(folder), "")
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}"
    except (StopIteration, ValueError, KeyError, AttributeError, csv.Error) as error:
        cause = f"{folder}: its files cannot be read ({error!r:.120})"
    raise InputError(f"{cause}; expected the folder of a run's results")


def run(scheme: str | Scheme | FleetScheme | Agent = "ojoa", *,
        model: Model | str | None = None, **flags: Any) -> Run:
    """Simulates one scenario. It takes any flag of the program under its own name.

    scheme is the name of a shipped scheme, an instance of your own, or "FILE.py:CLASS". model is
    one of the last two. Files are kept only if the flag out names a folder. The program's warnings
    become Python's.
    """
    own, equations = loading.load(scheme, model)
    arguments = to_arguments(flags | {"scheme": own if isinstance(own, str) else None})
    with (instances.borrow(equations.model if equations else None),
          tempfile.TemporaryDirectory(prefix="uav-mec-") as scratch):
        outs = [value for name, value in flags.items() if name in OUT_NAMES and value is not None]
        if not outs:
            arguments.append(f"--out={scratch}")
        # A scheme may change the working folder.
        folder = Path(outs[-1] if outs else scratch).absolute()
        with Worker(Role() if isinstance(own, str) else role_of(own), arguments,
                    model=equations) as worker:
            drive(worker, None if isinstance(own, str) else own)
            for message in worker.take_warnings():
                warnings.warn(message, stacklevel=2)
            return _read_run(folder, worker.read_account())
