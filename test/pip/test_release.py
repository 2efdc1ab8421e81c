"""What a user of any release has in Python must work with the installed package."""

import json
import subprocess
import sys

import gymnasium
import pytest
from frozen import describe, having, label, python_changes, script_changes

import uavmec


@pytest.mark.parametrize("script", having("python/*.py"), ids=label)
def test_a_script_prints_the_same_numbers(script):
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    assert script_changes(script, done.stdout.splitlines()) == []


@pytest.mark.parametrize("names", having("python/environments.json"), ids=label)
def test_the_environments_keep_their_methods_and_parameters(names):
    new = {}
    for name, env in (("env", gymnasium.make("uavmec/Offloading-v0").unwrapped),
                      ("parallel_env", uavmec.parallel_env())):
        new |= describe(name, type(env))
        env.close()
    assert python_changes(json.loads(names.read_text()), new) == []
