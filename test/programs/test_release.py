"""The programs that a user of any release has must build, and print the same numbers."""

import functools
import json
import os
import re
import sys

import pytest
from conftest import BUILD, ROOT, call, scenario
from frozen import (describe, flag_changes, having, label, lines, name_changes, python_changes,
                    script_changes)

import uavmec

# auto is false for every scheme but pipeline, whose results without calibration were wrong.
CALIBRATE = "attribute ns3::uavmec::Controller::Calibrate BooleanValue"
CORRECTED_DEFAULTS = {f"{CALIBRATE} false": f"{CALIBRATE} auto"}


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    call("cmake", "--install", BUILD, "--prefix", folder)
    return folder


@pytest.fixture(scope="module", params=having("program"), ids=label)
def source(request):
    return request.param


@pytest.fixture(scope="module")
def program(source, prefix, tmp_path_factory):
    folder = tmp_path_factory.mktemp("user")
    call("cmake", "-S", source, "-B", folder, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", folder)
    return folder / "user"


def test_the_program_prints_the_same_numbers(source, program):
    assert script_changes(source / "output.txt", call(program).stdout.splitlines()) == []
    assert "turns, ideal" in call(program, "--scheme=turns", "--slots=2").stdout


def test_every_attribute_keeps_its_type_and_default_and_every_source_its_signature(source, program):
    old = [CORRECTED_DEFAULTS.get(line, line) for line in lines(source.parent / "names.txt")]
    assert name_changes(old, call(program, "names").stdout.splitlines()) == []


@functools.cache
def brought_along(prefix, header):
    used = call("c++", "-std=c++17", "-MM", "-I", prefix / "include",
                prefix / "include" / "ns3" / header).stdout
    return re.findall(r"uav-mec-[a-z-]+\.h", used)


@pytest.mark.parametrize("headers", having("headers.txt"), ids=label)
def test_each_header_brings_along_what_it_did(headers, prefix):
    for header, *others in map(str.split, lines(headers)):
        assert name_changes(others, brought_along(prefix, header)) == [], header


@pytest.mark.parametrize("flags", having("flags.txt"), ids=label)
def test_every_flag_keeps_its_default_and_range(flags):
    assert flag_changes(lines(flags), scenario("--help").stdout.splitlines()) == []


@pytest.mark.parametrize("names", having("python/names.json"), ids=label)
def test_every_python_name_keeps_its_parameters(names):
    assert python_changes(json.loads(names.read_text()), describe("uavmec", uavmec)) == []


@pytest.mark.parametrize("script", having("python/user.py"), ids=label)
def test_the_python_schemes_give_the_same_numbers(script):
    new = call(sys.executable, script, env=os.environ | {"PYTHONPATH": str(ROOT / "python")}).stdout
    assert script_changes(script, new.splitlines()) == []
