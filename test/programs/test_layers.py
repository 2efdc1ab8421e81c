"""The lint step's check of the folders fails on each kind of wrong include."""

import shutil
import sys
from pathlib import Path

import pytest
from conftest import ROOT, call


@pytest.mark.parametrize("folder, header, message", [
    ("model/control", '"ns3/uav-mec-scheme-parts.h"', "from model/schemes"),
    ("model/deployment", "<ns3/uav-mec-ofdma-helper.h>", "from helper"),
    ("model/radio", '"model/energy/uav-mec-power-supply.h"', "from model/energy"),
    ("model/apps", '"model/radio/ofdma/uav-mec-link.h"', "from model/radio"),
    ("model/schemes", '"ns3/packet.h"', "must not reach ns3/packet.h"),
    ("model/task", '"model/common/uav-mec-meter.h"', "must not reach ns3/simulator.h"),
    ("model", "<vector>", "has no place"),
])
def test_a_wrong_include_is_named(folder, header, message):
    shutil.copytree(ROOT / "contrib" / "uav-mec", "module")
    Path("module", folder, "wrong.cc").write_text(f"#include {header}\n")
    fault, = call(sys.executable, ROOT / "tools" / "layers.py", "module",
                  status=1).stderr.splitlines()
    assert fault.startswith(f"module/{folder}/wrong.cc") and message in fault
