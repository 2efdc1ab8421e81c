"""A Python model in the command and in studies."""

import shutil
from pathlib import Path

from conftest import FRONT, ROOT, call, rows, scenario, study, summary

MODEL = """import uavmec
import watts


class Mine(uavmec.Model):
    def flight_power(self, velocity, acceleration):
        return watts.FLIGHT / (self.slot != {slot})
"""


def write_model(watts=100, slot=-1):
    Path("mine.py").write_text(MODEL.format(slot=slot))
    Path("watts.py").write_text(f"FLIGHT = {watts}\n")


def test_the_command_takes_a_scheme_and_a_model_from_one_file():
    shutil.copy(ROOT / "examples" / "python" / "noma.py", ".")
    call(FRONT, "run", "--model=noma.py:Noma", "--scheme=noma.py:Pair", "--slots=3")
    row = summary()
    assert (row["model"], row["scheme"], row["offload_fraction"]) == ("Noma", "Pair", "0.1")
    assert abs(float(row["uav_propulsion_energy_j"]) - 120) < 1e-9
    call(FRONT, "report", "results")
    assert "Noma" in Path("results/report.html").read_text()


def test_the_folder_may_be_given_by_its_attribute():
    write_model()
    call(FRONT, "run", "--model=mine.py:Mine", "--slots=1", "--ns3::uavmec::Scenario::Out=there")
    assert Path("there/summary.csv").exists() and not Path("results").exists()


def test_an_exception_has_its_traceback_and_then_the_method_and_the_slot():
    write_model(slot=2)
    said = call(FRONT, "run", "--model=mine.py:Mine", status=2).stderr.splitlines()
    assert any('mine.py", line 7, in flight_power' in line for line in said)
    assert said[-1].startswith("uav-mec: error: Mine.flight_power in slot 2: ZeroDivisionError")
    assert not list(Path().glob("results/*.csv"))


def test_a_model_that_cannot_be_made_is_refused():
    write_model()
    for given, cause in (("mine.py", "expected FILE.py:CLASS"), ("no.py:Mine", "there is no file"),
                         ("mine.py:Other", "the file has Mine")):
        assert cause in call(FRONT, "run", f"--model={given}", status=2).stderr
    assert "this program runs no Python" in scenario("--model=mine.py:Mine", status=2).stderr


def test_a_study_runs_again_when_a_file_of_its_model_changes():
    def run():
        study('runs = 1\nfiles = ["watts.py"]\n[flags]\nslots = 2\nscheme = "flp"\n'
              'propulsionBudget = 999\n[sweeps.a]\nmodel = ["none", "mine.py:Mine"]\n')
        return ({row["model"]: round(float(row["uav_propulsion_energy_j"]))
                 for row in rows("studies/s/results.csv")},
                {path.name: path.stat().st_mtime_ns for path in Path("studies/s/runs").iterdir()})

    write_model()
    first, stored = run()
    assert first["Mine"] == 100 and len(first) == 2 and run() == (first, stored)
    write_model(watts=300)
    assert run()[0] == first | {"Mine": 300}
    Path("mine.py").write_text(Path("mine.py").read_text().replace("watts.FLIGHT", "50"))
    assert run()[0] == first | {"Mine": 50}
