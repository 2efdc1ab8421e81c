"""The commands of the tutorial, and the README's first, print what the pages say."""

import re
import textwrap
from pathlib import Path

import pytest
from conftest import FRONT, ROOT, call

NUMBER = re.compile(r"\d+\.?\d*")


def check(blocks):
    Path("uav-mec").symlink_to(FRONT)
    Path("examples").symlink_to(ROOT / "examples")
    steps = [step for block in blocks for step in textwrap.dedent(block).split("$ ")[1:]]
    for step in steps:
        command, *printed = step.strip().splitlines()
        for found, shown in zip(call("bash", "-c", command).stdout.splitlines(), printed,
                                strict=True):
            # Another kind of CPU rounds differently, and a realistic run then takes another course.
            assert NUMBER.sub("", found) == NUMBER.sub("", shown)
            assert list(map(float, NUMBER.findall(found))) == pytest.approx(
                list(map(float, NUMBER.findall(shown))), rel=0.02, abs=float("%" in shown))
    return len(steps)


def test_the_tutorial():
    page = (ROOT / "doc" / "tutorial.rst").read_text()
    blocks = re.findall(r"code-block:: console\n\n((?:   .*\n)+)", page)
    assert check(blocks) == page.count("$ ") > 0
    assert Path("studies/crowd/crowd.pdf").exists()


def test_the_readmes_first_command():
    assert check(re.findall(r"```console\n(.*?)```", (ROOT / "README.md").read_text(), re.S)) == 1
