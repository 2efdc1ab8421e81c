"""ns-3's test runner on each suite, and each example, as test.py runs them in a tree."""

import os
import runpy

import pytest
from conftest import BIN, ROOT, call

SUITES = call(BIN / "uav-mec-test", "--print-test-name-list").stdout.split()
EXAMPLES = [entry[0] for entry in
            runpy.run_path(str(ROOT / "test" / "examples-to-run.py"))["cpp_examples"]]


def test_every_suite_and_example_is_listed():
    assert len(SUITES) == len(list((ROOT / "test" / "suites").glob("*-test.cc")))
    assert {command.split()[0] for command in EXAMPLES} == {
        path.stem for path in (ROOT / "examples").glob("*.cc")}


@pytest.mark.parametrize("fullness", ["QUICK", pytest.param("EXTENSIVE", marks=pytest.mark.long)])
@pytest.mark.parametrize("suite", SUITES)
def test_suite(suite, fullness):
    done = call(BIN / "uav-mec-test", f"--suite={suite}", f"--fullness={fullness}", "--verbose")
    assert f"PASS {suite}" in done.stdout


# Only an ns-3 tree with 5G-LENA builds the example for NR, and test.py runs it there.
@pytest.mark.parametrize("example", [example for example in EXAMPLES if example != "uav-mec-nr"])
def test_example(example):
    program, *flags = example.split()
    done = call(BIN / program, *flags)
    assert done.stdout or os.listdir()
    assert not done.stderr
