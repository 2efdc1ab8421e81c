"""The guard of the releases must object to what breaks a user, and to nothing else."""

import copy
import dataclasses
import types

import pytest
from frozen import (RELEASES, corrected_run_changes, describe, flag_changes, lines, name_changes,
                    output_changes, python_changes, run_changes, table_changes)

ROW = {"slot": "0", "cost": "0.25", "ran_on": "uav", "uav_mec_version": "0.2.0"}


@pytest.mark.parametrize("new, objection", [
    ([ROW | {"cost": "0.250000001"}], "row 0, cost: 0.25 became 0.250000001"),
    ([ROW | {"cost": "nan"}], "row 0, cost: 0.25 became nan"),
    ([ROW | {"cost": ""}], "row 0, cost: 0.25 became "),
    ([ROW | {"slot": "1e-300"}], "row 0, slot: 0 became 1e-300"),
    ([ROW | {"ran_on": "ud"}], "row 0, ran_on: uav became ud"),
    ([{name.replace("cost", "price"): ROW[name] for name in ROW}], "column 1: cost became price"),
    ([{"cost": "0.25"} | ROW], "column 0: slot became cost"),
    ([{"uav": "0"} | ROW], "column 0: slot became uav"),
    ([dict(list(ROW.items())[:3])], "column 3: uav_mec_version became None"),
    ([ROW, ROW], "1 rows became 2"),
    ([], "1 rows became 0"),
])
def test_a_changed_table_is_seen(new, objection):
    assert table_changes([ROW], new)[0] == objection


def test_rounding_a_later_version_and_a_last_column_pass():
    new = ROW | {"cost": "0.25000000000001", "uav_mec_version": "0.3.0", "uav": "1"}
    assert table_changes([ROW], [new]) == []


@pytest.mark.parametrize("new", [["a 1 2.00000001"], ["b 1 2"], ["a 1"], ["a 1 2 3"], ["a 2 1"], [],
                                 ["a 1 2", "a 1 2"]])
def test_a_changed_output_is_seen(new):
    assert output_changes(["a 1 2"], ["a 1.0 2.0000000000001"]) == []
    assert len(output_changes(["a 1 2"], new)) == 1


@pytest.mark.parametrize("was, now", [("::LosA ", "::A "), (" 9.61", " 9.6"), ("Double", "String")])
def test_a_changed_attribute_is_seen(was, now):
    old = lines(RELEASES / "0.2" / "names.txt")
    assert name_changes(old, [*old, "attribute New"]) == []
    assert name_changes(old, [old[0].replace(was, now), *old[1:]]) == [f"{old[0]} is gone"]


@pytest.mark.parametrize("was, now, breaks", [
    ("--uds ", "--users ", True), ("[default: 20]", "[default: 21]", True),
    ("[default: joint]", "[default: nearest]", True), ("from 1 to 64", "from 1 to 32", True),
    ("from 1 to 64", "from 2 to 64", True), ("from 1 to 64", "from 0 to 128", False),
    ("--out ", "--new  [default: 0]\n--out ", False),
])
def test_a_changed_flag_is_seen(was, now, breaks):
    old = (RELEASES / "0.2" / "flags.txt").read_text()
    assert was in old
    assert len(flag_changes(old.splitlines(), old.replace(was, now).splitlines())) == breaks


@pytest.mark.parametrize("new, breaks", [
    (lambda state, speed=1, *, mode="a", **flags: 0, False),
    (lambda state, speed=1, wind=0, *, gust=0, mode="a", **flags: 0, False),
    (lambda slot, speed=1, *, mode="a", **flags: 0, True),
    (lambda state, speed=2, *, mode="a", **flags: 0, True),
    (lambda state, speed, *, mode="a", **flags: 0, True),
    (lambda state, wind=0, speed=1, *, mode="a", **flags: 0, True),
    (lambda state, *, speed=1, mode="a", **flags: 0, True),
    (lambda state, /, speed=1, *, mode="a", **flags: 0, True),
    (lambda state, speed=1, *, mode="b", **flags: 0, True),
    (lambda state, speed=1, *, mode="a", wind, **flags: 0, True),
    (lambda state, speed=1, *, mode="a": 0, True),
    (5, True),
])
def test_a_changed_python_parameter_is_seen(new, breaks):
    old = describe("fly", lambda state, speed=1, *, mode="a", **flags: 0)
    assert len(python_changes(old, describe("fly", new))) == breaks


def make_package(fields=("bits", "gain"), names=("Task", "FEATURES"), features=("x", "y"),
                 bases=(ValueError,), members=(("cost", property()), ("urgent", False))):
    package = types.ModuleType("package")
    package.__all__ = names
    package.FEATURES = features
    package.Task = dataclasses.make_dataclass("Task", fields, bases=bases, namespace=dict(members))
    return describe("package", package)


@pytest.mark.parametrize("change, objection", [
    ({"fields": ("size", "gain")}, "package.Task.bits is gone"),
    ({"fields": ("gain", "bits")}, "package.Task(): ['bits', 'gain'] became ['gain', 'bits']"),
    ({"fields": ("bits", "gain", "ud")},
     "package.Task(): ['bits', 'gain'] became ['bits', 'gain', 'ud']"),
    ({"members": {"urgent": False}}, "package.Task.cost is gone"),
    ({"members": {"cost": property(), "urgent": True}}, "package.Task.urgent: False became True"),
    ({"bases": ()}, "package.Task is ValueError is gone"),
    ({"names": ("Task",)}, "package.FEATURES is gone"),
    ({"features": ("y", "x")}, "package.FEATURES: ('x', 'y') became ('y', 'x')"),
])
def test_a_changed_python_name_is_seen(change, objection):
    assert python_changes(make_package(), make_package(**change))[0] == objection


def test_a_last_python_field_with_a_default_passes():
    assert python_changes(make_package(), make_package(("bits", "gain", ("ud", int, 0)))) == []


OLD = {"tasks.csv": [ROW], "slots.csv": [ROW], "summary.csv": [{"timer": "0", "attributes": ""}]}


def corrected_program(flags):
    """Its costs have changed, unless the timer is 1. It refuses a flag that comes twice."""
    settings = dict(flag.removeprefix("--").split("=") for flag in flags)
    assert len(settings) == len(flags)
    new = copy.deepcopy(OLD)
    new["summary.csv"] = [{"timer": settings["timer"], "attributes": settings.get("A::Timer", "")}]
    if "1" not in settings.values():
        new["tasks.csv"] = [ROW | {"cost": "0.5"}]
    return new


@pytest.mark.parametrize("correction, objections", [
    (["--timer=1"], []), (["--A::Timer=1"], []), ("differs: the timer was too short", []),
    (["--timer=2"], ["tasks.csv, row 0, cost: 0.25 became 0.5"]),
])
def test_a_correction_must_restore_the_numbers_or_say_why_not(correction, objections):
    assert run_changes(OLD, corrected_program(["--timer=0"]))
    assert corrected_run_changes(OLD, corrected_program, ["--timer=0"], correction) == objections


@pytest.mark.parametrize("correction", [["--timer=1"], "differs: the timer was too short"])
def test_a_case_that_has_not_changed_may_not_be_listed_as_corrected(correction):
    assert corrected_run_changes(OLD, lambda flags: OLD, [], correction) == [
        "it is listed as corrected, but gives the old numbers"]


def test_a_case_that_differs_keeps_its_columns():
    new = OLD | {"tasks.csv": [ROW | {"cost": "0.5"}], "summary.csv": [{"timer": "0"}]}
    assert corrected_run_changes(OLD, lambda flags: new, [], "differs: it was wrong") == [
        "summary.csv, column 1: attributes became None"]
