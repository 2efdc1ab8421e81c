"""Measures each line of the manual's performance page beside its peer."""

import argparse
import csv
import json
import platform
import subprocess
import tempfile
import time
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
from from_python import Rounds, measure_python
from uavmec import PROGRAMS
from uavmec._base import SHIPPED


@dataclass
class Cost:
    """What each round took, and what the last one printed."""

    seconds: Rounds
    megabytes: Rounds
    output: str

    def __str__(self) -> str:
        return f"{np.median(self.seconds):.3g} s, {np.median(self.megabytes):.0f} MB"


def _run(command: list[str], folder: Path) -> Cost:
    # GNU time gives the child's own peak; wait4 would count this interpreter's memory too.
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], cwd=folder, check=True,
                          capture_output=True, text=True)
    return Cost(np.array([time.perf_counter() - start]),
                np.array([int(done.stderr.split()[-1]) / 1024]), done.stdout)


def _race(folder: Path, repeats: int, *commands: list[str]) -> list[Cost]:
    """Several rounds, each with one whole-process run of every command."""
    rounds = [[_run(command, folder) for command in commands] for _ in range(repeats)]
    return [Cost(np.concatenate([cost.seconds for cost in costs]),
                 np.concatenate([cost.megabytes for cost in costs]), costs[-1].output)
            for costs in zip(*rounds)]


def _program(name: str, **flags: object) -> list[str]:
    return [str(PROGRAMS / f"uav-mec-{name}"), *(f"--{k}={v}" for k, v in flags.items())]


def _scaled(uds: int, **flags: object) -> list[str]:
    scale = uds / 20
    return _program("scenario", uds=uds, bandwidth=4e6 * scale, uavCpu=20e9 * scale,
                    computeBudget=40 * scale, V=500 * scale, **flags)


def _show(what: str, ratios: Rounds, target: float, at_least: bool = False, note: str = "") -> None:
    median = np.median(ratios)
    met = median >= target if at_least else median <= target
    spread = f"({ratios.min():.3g} to {ratios.max():.3g})"
    print(f"{what:<58}{median:>8.3g} {spread:<23} {'>=' if at_least else '<='} {target:<6g}"
          f"{'met' if met else 'MISSED':<8}{note}", flush=True)


def _count_datagrams(command: list[str], folder: Path) -> int:
    _run(command, folder)
    with open(folder / "results" / "summary.csv") as file:
        return int(next(csv.DictReader(file))["packets"])


def _packets(folder: Path) -> None:
    (folder / "both.csv").write_text("kind,x,y\nuav,200,200\nstation,100,100\n")
    everything: dict[str, object] = dict(
        fidelity="realistic", scheme="pipeline", arrivals="poisson", arrivalRate=1,
        controls="split,hold,clock,power,height", sites="both.csv", cloudCpu=20e9,
        maxAcceleration=3)
    lines: list[tuple[str, dict[str, object], float]] = [
        ("ideal run", {}, 0.9), ("realistic run", {"fidelity": "realistic"}, 1.1),
        ("every feature, ojoa", everything | {"scheme": "ojoa"}, 1.5),
        ("every feature, pipeline", everything, 2)]
    for name, flags, target in lines:
        command = _program("scenario", **flags)
        datagrams = _count_datagrams(command, folder)
        ours, link = _race(folder, 15, command, _program("bench-link", datagrams=datagrams))
        _show(f"{name} / point-to-point", ours.seconds / link.seconds, target,
              note=f"{ours}, {datagrams} datagrams; "
                   f"peer carried {int(link.output)}")


def _lte(folder: Path) -> None:
    own, stock = (_program("scenario", fidelity="realistic", slots=10, radio=radio)
                  for radio in ("ofdma", "lte"))
    datagrams = _count_datagrams(stock, folder)
    ours, over_lte, peer = _race(folder, 3, own, stock,
                                 _program("bench-lte", datagrams=datagrams, seconds=10))
    _show("run over LTE / stock LTE", over_lte.seconds / peer.seconds, 1.3,
          note=f"{over_lte}, {datagrams} datagrams; peer carried {int(peer.output)}")
    _show("stock LTE / realistic run", peer.seconds / ours.seconds, 50, True)


def _standards(folder: Path) -> None:
    near = {"bandwidth": 2e7, "area": 200}
    lines: list[tuple[str, dict[str, object], str, dict[str, object]]] = [
        ("two UAVs over LTE", {"radio": "lte", "uavs": 2}, "bench-lte", {"cells": 2}),
        ("run over 802.11a", {"radio": "wifi", **near}, "bench-wifi",
         {"ax": 0, "ns3::WifiRemoteStationManager::RtsCtsThreshold": 500}),
        ("run over 802.11ax", {"radio": "wifi6", **near}, "bench-wifi", {"ax": 1})]
    for name, flags, program, options in lines:
        command = _program("scenario", fidelity="realistic", slots=10, **flags)
        datagrams = _count_datagrams(command, folder)
        ours, peer = _race(folder, 3, command,
                           _program(program, datagrams=datagrams, seconds=10, **options))
        _show(f"{name} / stock", ours.seconds / peer.seconds, 1.5,
              note=f"{ours}, {datagrams} datagrams; peer carried {int(peer.output)}")


def _growth(folder: Path) -> None:
    small, large = _race(folder, 3, _scaled(200), _scaled(2000))
    _show("2000 / 200 UDs, time", large.seconds / small.seconds, 12, note=str(large))
    _show("2000 / 200 UDs, memory", large.megabytes / small.megabytes, 2)
    small, large = _race(folder, 3, *(_scaled(uds, fidelity="realistic") for uds in (50, 500)))
    _show("500 / 50 UDs, realistic, time", large.seconds / small.seconds, 13,
          note=str(large))
    short, long = _race(folder, 7, *(_program("scenario", slots=n) for n in (80, 800)))
    _show("800 / 80 slots, time", long.seconds / short.seconds, 11)
    _show("800 / 80 slots, memory", long.megabytes / short.megabytes, 1.1)
    short, long = _race(folder, 7, *(
        _program("scenario", slots=n, fidelity="analytic", effects="local-queue", deadline=1000,
                 slotLength=0.1) for n in (200, 2000)))
    _show("2000 / 200 slots with a growing backlog, analytic", long.seconds / short.seconds, 12,
          note=str(long))


def _fleet(folder: Path) -> None:
    for scheme, fidelity in product(("ojoa", "pipeline"), ("ideal", "realistic")):
        run = partial(_program, "scenario", scheme=scheme, fidelity=fidelity)
        fleet, *singles = _race(folder, 3, run(uavs=16, uds=320, area=1600),
                                *(run(RngRun=number) for number in range(1, 17)))
        _show(f"16 UAVs over 320 UDs / 16 runs of one, {scheme}, {fidelity}",
              fleet.seconds / sum(single.seconds for single in singles), 1.3,
              note=str(fleet))


def _sites(folder: Path) -> None:
    def make_grid(side: int, load: int, fidelity: str) -> list[str]:
        """UAVs and stations by turns, 400 m apart, with a cloud and so many UDs for each."""
        (folder / f"{side}.csv").write_text("kind,x,y\n" + "".join(
            f"{('station', 'uav')[(i + j) % 2]},{400 * i + 200},{400 * j + 200}\n"
            for i in range(side) for j in range(side)))
        return _program("scenario", sites=f"{side}.csv", uds=load * side**2, area=400 * side,
                        cloudCpu=20e9, slots=10, fidelity=fidelity)

    for fidelity, load in (("analytic", 10), ("ideal", 2), ("ideal", 10)):
        small, large = _race(folder, 3, *(make_grid(side, load, fidelity) for side in (8, 16)))
        _show(f"256 / 64 sites with {load} UDs each, {fidelity}", large.seconds / small.seconds, 4,
              note=str(large))


def _logs(folder: Path) -> None:
    sizes = (100_000, 1_000_000)
    for size in sizes:
        (folder / f"{size}.log").write_text("stamp,client,bytes\n" + "".join(
            f"{1709276400000 + 37 * i},10.0.{i * 7919 % 2000 // 250}.{i * 7919 % 250},"
            f"{500 + i % 9973}\n"
            for i in range(size)))
    columns = "arrival_s=stamp:ms,ud=client,bits=bytes:B,cycles_per_bit=1000,deadline_s=1s"
    small, large = _race(folder, 5, *(
        _program("scenario", check=1, fidelity="analytic", taskTrace=f"{size}.log",
                 taskColumns=columns) for size in sizes))
    _show("reading 1000000 / 100000 requests", large.seconds / small.seconds, 12,
          note=str(large))


def _write_city(path: Path, buildings: int) -> None:
    """Squares of 20 m on a grid in degrees, as GeoJSON or as OSM XML by the file's name."""
    rings = [[(round(11.5 + 5e-4 * (i % 500) + 2.7e-4 * east, 7),
               round(48.1 + 3e-4 * (i // 500) + 1.8e-4 * north, 7))
              for east, north in ((0, 0), (1, 0), (1, 1), (0, 1))] for i in range(buildings)]
    if path.suffix == ".geojson":
        path.write_text(json.dumps({"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"building": "yes", "height": "15 m"},
             "geometry": {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}}
            for ring in rings]}))
        return
    nodes = (f'<node id="{4 * i + j + 1}" lon="{x}" lat="{y}"/>'
             for i, ring in enumerate(rings) for j, (x, y) in enumerate(ring))
    ways = (f'<way id="{i + 1}">' + "".join(f'<nd ref="{4 * i + j % 4 + 1}"/>' for j in range(5))
            + '<tag k="building" v="yes"/><tag k="height" v="15 m"/></way>'
            for i in range(buildings))
    path.write_text("\n".join(['<osm version="0.6">', *nodes, *ways, "</osm>"]))


def _city(folder: Path) -> None:
    for area in (400, 1430):
        theirs, ours, *clear = np.array(
            [_run(_program("bench-city", area=area), folder).output.split() for _ in range(3)],
            float).T
        _show(f"ns-3's line of sight / ours, links within {area} m", theirs / ours, 50, True,
              f"{1e6 * np.median(ours):.2f} us; {clear[0][0]:.0f} and {clear[1][0]:.0f} of 2000 "
              "links clear")
    for scheme in ("ojoa", "pipeline"):
        run = partial(_program, "scenario", scheme=scheme, fidelity="realistic",
                      environment="urban")
        city, land = _race(folder, 9, run(buildings=SHIPPED / "city" / "munich.geojson"), run())
        _show(f"realistic run in Munich / without it, {scheme}", city.seconds / land.seconds, 1.3,
              note=str(city))
    for kind in ("geojson", "osm"):
        for size in (20_000, 200_000):
            _write_city(folder / f"{size}.{kind}", size)
        small, large = _race(folder, 3, *(_program("scenario", check=1, buildings=f"{size}.{kind}")
                                          for size in (20_000, 200_000)))
        _show(f"loading 200000 / 20000 buildings, {kind}", large.seconds / small.seconds, 12,
              note=str(large))


def _control(folder: Path, quick: bool) -> None:
    command = _program("bench-control") + ["quick"] * quick
    rounds = [dict(map(str.split, _run(command, folder).output.splitlines())) for _ in range(3)]
    value = {name: np.array([one[name] for one in rounds], float) for name in rounds[0]}
    for count in (5, 50) if quick else (5, 50, 500):
        _show(f"SLSQP / trajectory step, {count} offloaders", value[f"trajectory-{count}"], 20,
              True, f"our P2 / theirs - 1 is at most {value[f'excess-{count}'].max():.1e}")
    for uds in (1000, 10000, 100000):
        _show(f"OJOA decision, {uds} / {uds // 10} UDs",
              value[f"ojoa-{uds}"] / value[f"ojoa-{uds // 10}"], 15,
              note=f"{1e3 * np.median(value[f'ojoa-{uds}']):.2f} ms")
    for scheme in ("social", "pipeline", "pipeline-lanes", "pipeline-shared"):
        _show(f"slowest {scheme} decision at 100 UDs, % of a slot",
              100.0 * value[f"slowest-{scheme}"], 2)


def run_bench(quick: bool) -> None:
    names = [line.split(":")[1].strip() for line in Path("/proc/cpuinfo").read_text().splitlines()
             if line.startswith("model name")] or [platform.machine()]
    print(f"{names[0]}, {len(names)} cores")
    with tempfile.TemporaryDirectory() as name:
        _packets(Path(name))
        if not quick:
            _lte(Path(name))
            _standards(Path(name))
            _growth(Path(name))
            _sites(Path(name))
        _fleet(Path(name))
        _city(Path(name))
        _logs(Path(name))
        _control(Path(name), quick)
        for line in measure_python(Path(name)):
            _show(*line)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="./uav-mec bench",
                                     description="Measure speed beside several peers.")
    parser.add_argument("--quick", action="store_true", help="leave out the slowest lines")
    run_bench(parser.parse_args().quick)
