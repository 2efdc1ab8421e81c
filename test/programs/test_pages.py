"""Both pages, in headless Chromium."""

import math
import os
import shutil
import sys
from pathlib import Path

import pytest
from conftest import FRONT, ROOT, TRACES, call, rows, scenario
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

HOSTILE = "<img src=x onerror=document.title=1> $(touch run) $x^$ é"


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    # It opens only our own pages, and its sandbox cannot start as root or in most containers.
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update", "no-sandbox"]:
        options.add_argument(f"--{flag}")
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


def visit(browser, page, images):
    """Opens a copy that has no neighbours, so the page must be whole by itself."""
    browser.get(Path(shutil.copy(page, "alone.html")).absolute().as_uri())
    assert not browser.get_log("browser")
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert [image.get_property("naturalWidth") > 500
            for image in browser.find_elements(By.TAG_NAME, "img")] == [True] * images
    assert HOSTILE in browser.find_element(By.TAG_NAME, "h1").text and HOSTILE in browser.title
    assert not list(Path().rglob("run"))


def test_the_page_of_a_run_replays_it(browser):
    call(FRONT, "run", "--slots=6", f"--out={HOSTILE}")
    call(FRONT, "report", HOSTILE)
    visit(browser, Path(HOSTILE, "report.html"), 3)
    tasks = rows(Path(HOSTILE, "tasks.csv"))
    places = set()
    for slot in range(6):
        offloaded = sum(task["offload"] == "1" for task in tasks if task["slot"] == str(slot))
        assert browser.find_element(By.ID, "status").text.startswith(f"Slot {slot}: {offloaded} of")
        assert len(browser.find_elements(By.CLASS_NAME, "link")) == offloaded
        assert len(browser.find_elements(By.CLASS_NAME, "ud")) == 20
        places.add(browser.find_element(By.CLASS_NAME, "uav").get_attribute("d"))
        row = rows(Path(HOSTILE, "slots.csv"))[slot]
        speed = math.hypot(*(float(row[f"next_{axis}_m"]) - float(row[f"uav_{axis}_m"])
                             for axis in "xy"))
        label = browser.find_element(By.CLASS_NAME, "flight").text
        assert label == f"100 m, {round(speed, 1):g} m/s"
        browser.find_element(By.ID, "slider").send_keys(Keys.RIGHT)
    assert len(places) > 1


def test_the_page_of_a_fleet_shows_who_serves_whom(browser):
    call(FRONT, "run", "--slots=2", "--uavs=3", "--hotspot=200", f"--out={HOSTILE}")
    call(FRONT, "report", HOSTILE)
    visit(browser, Path(HOSTILE, "report.html"), 3)
    tips = [uav.get_attribute("d")[1:].split("l")[0].split()
            for uav in browser.find_elements(By.CLASS_NAME, "uav")]
    places = [(round(float(x), 3), round(float(y) + 11, 3)) for x, y in tips]
    ends = [places.index(tuple(round(float(link.get_attribute(end)), 3) for end in ("x2", "y2")))
            for link in browser.find_elements(By.CLASS_NAME, "link")]
    assert ends == [int(task["uav"]) for task in rows(Path(HOSTILE, "tasks.csv"))
                    if task["slot"] == "0" and task["offload"] == "1"]
    assert set(ends) == {0, 1, 2}


def test_the_page_shows_split_held_and_dropped_tasks(browser):
    Path("t.csv").write_text("arrival_s,ud,bits,cycles_per_bit,deadline_s\n" + "".join(
        f"0,{ud},1e6,1000,{deadline}\n" for ud, deadline in [(0, 9), (1, 9), (1, 9), (2, 1.5)]))
    Path("s.py").write_text("""import uavmec
class Mixed(uavmec.Scheme):
    def decide(self, state):
        hold = (state.ud == 2) | (state.ud == 1) & (state.slot < 2)
        return uavmec.Decision(uavmec.Grants(state.ud == 0, hold=hold, fraction=0.5),
                               uavmec.parts.hover(state))
""")
    call(FRONT, "run", "--scheme=s.py:Mixed", "--controls=split,hold", "--taskTrace=t.csv",
         "--dropLate=1", "--slots=4", "--fidelity=analytic", f"--out={HOSTILE}")
    call(FRONT, "report", HOSTILE)
    visit(browser, Path(HOSTILE, "report.html"), 4)
    assert "1 split, 3 held, 1 dropped" in browser.find_element(By.ID, "status").text
    assert [len(browser.find_elements(By.CLASS_NAME, name))
            for name in ("split", "held", "dropped")] == [1, 3, 1]
    assert browser.find_elements(By.TAG_NAME, "table")[1].text.endswith("25 75 25 12.5")
    backlog = call(sys.executable, "-c", f"""import pandas as pd
from uavmec._report.task_fates import get_backlog
tables = [pd.read_csv({HOSTILE!r} + name) for name in ("/tasks.csv", "/legs.csv")]
print(*get_backlog(*tables, 4, 1.0))""", env={**os.environ, "PYTHONPATH": str(ROOT / "python")})
    assert [float(bits) for bits in backlog.stdout.split()] == [3e6, 2e6, 0, 0]


def test_the_page_of_a_run_keeps_ids_as_text(browser):
    name = "</script><b>x</b>"
    Path("m.csv").write_text(f"id,x,y\n{name},10,200\n")
    call(FRONT, "run", "--slots=2", "--mobilityTrace=m.csv", f"--out={HOSTILE}")
    call(FRONT, "report", HOSTILE)
    visit(browser, Path(HOSTILE, "report.html"), 3)
    label = browser.find_element(By.CLASS_NAME, "ud").get_attribute("textContent")
    assert label.startswith(f"UD 0 ({name}): ")


def test_the_page_of_a_study_keeps_names_as_text(browser):
    shutil.copy(TRACES / "tasks.csv", HOSTILE)
    Path("s.toml").write_text(f"""title = "{HOSTILE}"
        [sweeps."{HOSTILE}"]
        taskTrace = "{HOSTILE}"
        setting = [{{label = "{HOSTILE}", V = 1}}, {{V = 2}}]
        [figures.a]
        sweep = "{HOSTILE}"
        caption = "{HOSTILE}"
        """, encoding="utf-8")
    call(FRONT, "study", "s.toml", "--runs=2")
    visit(browser, "studies/s/report.html", 1)
    assert HOSTILE in browser.find_element(By.TAG_NAME, "details").get_property("textContent")
    browser.find_elements(By.TAG_NAME, "summary")[-1].click()
    assert browser.find_element(By.TAG_NAME, "td").text == HOSTILE


def test_a_folder_that_is_not_one_run_is_refused():
    assert "summary.csv" in call(FRONT, "report", "nowhere", status=2).stderr
    scenario("--slots=2")
    scenario("--slots=3", "--out=other")
    shutil.copy("other/tasks.csv", "results")
    assert "do not match" in call(FRONT, "report", "results", status=2).stderr


@pytest.mark.parametrize("uavs", [0, 1])
def test_the_page_shows_stations_and_where_tasks_were_passed_on(browser, uavs):
    Path("s.csv").write_text("x,y,cpu_hz\n100,100,1e9\n300,300,80e9\n")
    call(FRONT, "run", "--slots=2", f"--uavs={uavs}", "--sites=s.csv", "--cloudCpu=12GHz",
         "--cloudDelay=1ms", "--scheme=ojoa", f"--out={HOSTILE}")
    call(FRONT, "report", HOSTILE)
    visit(browser, Path(HOSTILE, "report.html"), 3)
    tasks = [task for task in rows(Path(HOSTILE, "tasks.csv")) if task["slot"] == "0"]
    forwards = {(task["uav"], task["site"]) for task in tasks if task["site"] != task["uav"]}
    assert {site for _, site in forwards} >= {"-2", str(uavs + 1)}
    assert [len(browser.find_elements(By.CLASS_NAME, name))
            for name in ("uav", "station", "cloud", "forward")] == [uavs, 2, 1, len(forwards)]
    assert ["computed by the cloud" in dot.get_property("textContent")
            for dot in browser.find_elements(By.CLASS_NAME, "ud")
            ] == [task["ran_on"] == "cloud" for task in tasks]
