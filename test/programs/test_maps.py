"""Maps as people export them: what is read of each, and what is said of it."""

import gzip
import json
import math
import os
from pathlib import Path

import pytest
from conftest import ROOT, rows, scenario

DEGREE_NORTH, DEGREE_EAST = 111_190.3, 74_625.4  # m, at 48° on WGS 84
QUICK = ("--fidelity=analytic", "--slots=1", "--uds=2", "--height=300")


def square(west, south, side=20):
    return [[west, south], [west + side, south], [west + side, south + side], [west, south + side],
            [west, south]]


def in_degrees(ring):
    return [[round(11 + x / DEGREE_EAST, 7), round(48 + y / DEGREE_NORTH, 7)] for x, y in ring]


def feature(*rings, kind="Polygon", **properties):
    return {"type": "Feature", "geometry": {"type": kind, "coordinates": list(rings)},
            "properties": {key.replace("__", ":"): value for key, value in properties.items()}}


def collect(*features, **members):
    return json.dumps({"type": "FeatureCollection", **members, "features": features}, indent=1,
                      ensure_ascii=False)


def read(content, *flags, flag="buildings"):
    """The run's messages, and each prism as its height, base, area and number of rings."""
    Path("map").write_bytes(content.encode() if isinstance(content, str) else content)
    done = scenario(f"--{flag}=map", *QUICK, *flags)
    prisms = []
    for one in json.loads(Path("results/run-map.geojson").read_text())["features"]:
        areas = [abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ring, ring[1:]))) / 2
                 for ring in one["geometry"]["coordinates"]]
        prisms.append((one["properties"].get("height"), one["properties"].get("min_height"),
                       round((areas[0] - sum(areas[1:])) / 10) * 10, len(areas)))
    return done.stdout + done.stderr, prisms


def refusal(content, *flags, flag="buildings"):
    Path("map").write_bytes(content.encode() if isinstance(content, str) else content)
    message = scenario(f"--{flag}=map", *QUICK, *flags, status=2).stderr
    assert message.count("\n") == 1 and not Path("results/summary.csv").exists()
    return message


@pytest.mark.parametrize("properties, height", [
    ({"height": 12.5}, 12.5), ({"height": "11.3"}, 11.3), ({"height": "145m"}, 145),
    ({"height": " 12,5 m "}, 12.5), ({"HEIGHT": "40 ft"}, 12.19), ({"height": "11'4\""}, 3.45),
    ({"height": "9;14"}, 14), ({"building__levels": "4", "roof__levels": 1}, 15),
    ({"height": 7, "building__levels": 9}, 7), ({"num_floors": 2, "height": None}, 6),
    ({"tags": {"building": "yes", "height": "8 metres"}}, 8), ({"height": -1}, 21), ({}, 21),
    ({"height": "tall", "building__levels": 2}, 6), ({"height": 123456}, 21),
    ({"height": "1,200 ft"}, 21)])
def test_heights(properties, height):
    said, prisms = read(collect(feature(square(50, 50), **properties)), "--buildingHeight=21")
    assert prisms == [(height, 0, 400, 1)]
    assert f"{int(height == 21)} assumed to be 21 m" in said
    assert ("rests on --buildingHeight" in said) == (height == 21)
    assert ("--buildingHeight changes nothing" in said) == (height != 21)
    unreadable = properties.get("height") in ("tall", 123456, "1,200 ft")
    assert ("could not be read" in said) == unreadable


EXPORT = [
    feature(in_degrees(square(0, 0, 40)), in_degrees(square(10, 10)), building="yes", height="30",
            name="Schrannenhalle Süd"),
    feature([in_degrees(square(100, 0))], [in_degrees(square(100, 50))], kind="MultiPolygon",
            building="house", building__levels="2"),
    feature(in_degrees(square(0, 100)), building="bridge", height=12, min_height=8),
    feature(in_degrees(square(0, 0, 120)), leisure="park"),
    feature(in_degrees(square(50, 50)), building="garage", location="underground"),
    feature(11, 48, kind="Point", building="entrance"),
    {"type": "Feature", "geometry": None, "properties": None}]
PRISMS = [(30, 0, 1200, 2), (6, 0, 400, 1), (6, 0, 400, 1), (12, 8, 400, 1)]


def test_an_export_with_courtyards_and_other_things():
    said, prisms = read(collect(*EXPORT))
    assert prisms == PRISMS and "warning" not in said
    assert ("Read map: GeoJSON in degrees; left out 1 object other than buildings, 1 object under "
            "the ground, 2 objects with no polygon\n  3 buildings, from x = 140 to 260 m and y = "
            "140 to 260 m, up to 30 m high; 2 heights given, 1 from levels, and 0 assumed") in said


@pytest.mark.parametrize("save", [
    lambda text: gzip.compress(text.encode()), lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"), lambda text: text.encode("cp1252"),
    lambda text: text.replace("\n", "\r\n"), lambda text: json.dumps(EXPORT),
    lambda text: json.dumps(json.loads(text), sort_keys=True),
    lambda text: "\n".join(map(json.dumps, EXPORT)),
    lambda text: "".join(f"\x1e{json.dumps(one)}\n" for one in EXPORT)])
def test_however_it_was_saved(save):
    assert read(save(collect(*EXPORT)))[1] == PRISMS


@pytest.mark.parametrize("part", [{"building__part": "yes"}, {"building_id": "a"},
                                  {"type": "building_part"}])
def test_parts_stand_for_an_outline_that_they_fill(part):
    halves = [[[x, 0], [x + 20, 0], [x + 20, 40], [x, 40]] for x in (0, 20)]
    said, prisms = read(collect(
        feature(square(0, 0, 40), building="yes", has_parts=True, height=90),
        feature(halves[0], height=9, **part),
        feature(halves[1], **part), feature(square(100, 0, 40), building="yes", height=20),
        feature(square(110, 10, 10), height=50, min_height=20, **part)))
    assert prisms == [(9, 0, 800, 1), (90, 0, 800, 1), (20, 0, 1600, 1), (50, 20, 100, 1)]
    assert "2 buildings and 3 parts (they replace the outlines of 1)" in said


def test_a_roof_that_is_the_only_part_does_not_float():
    assert read(collect(feature(square(0, 0), building="yes", height=20),
                        feature(square(0, 0), building__part="roof", height=20, min_height=16))
                )[1] == [(16, 0, 400, 1), (20, 16, 400, 1)]


def write_osm(sign=1, nodes_last=False, inline=False):
    """A house, a block whose outline is two ways around a courtyard, a park, and two faults."""
    corners = [corner for ring in (square(100, 0), square(0, 0, 40), square(10, 10))
               for corner in in_degrees(ring)[:4]]

    def place(node):
        return 'lon="{}" lat="{}"'.format(*corners[node - 1])

    def tag(tags):
        return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())

    def way(number, refs, **tags):
        return (f'<way id="{sign * number}">' + "".join(
            f'<nd ref="{sign * ref}" {place(ref) if inline and ref < 99 else ""}/>' for ref in refs)
            + tag(tags) + "</way>")

    def relation(number, members, **tags):
        return (f'<relation id="{sign * number}">' + "".join(
            f'<member type="way" ref="{sign * ref}" role="{role}"/>' for ref, role in members)
            + tag({"type": "multipolygon", **tags}) + "</relation>")

    nodes = [] if inline else [f'<node id="{sign * n}" {place(n)}/>' for n in range(1, 13)]
    rest = [way(1, [1, 2, 3, 4, 1], building="house", height="145m"), way(2, [5, 6, 7]),
            way(3, [5, 8, 7]), way(4, [9, 10, 11, 12, 9]), way(5, [1, 3, 8, 1], leisure="park"),
            way(6, [1, 2, 99, 1], building="yes"),
            relation(1, [(2, "outer"), (4, "inner"), (3, "outer")], building="yes",
                     **{"building:levels": "5"}),
            relation(2, [(2, "outer")], building="yes")]
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">',
                      *(rest + nodes if nodes_last else nodes + rest), "</osm>"])


@pytest.mark.parametrize("content", [
    write_osm(), gzip.compress(write_osm().encode(), mtime=0), write_osm(nodes_last=True),
    write_osm(sign=-1), write_osm(inline=True)],
    ids=["extract", "gzip", "overpass", "editor", "out geom"])
def test_osm_xml(content):
    said, prisms = read(content)
    assert prisms == [(15, 0, 1200, 2), (145, 0, 400, 1)]
    assert "OSM XML in degrees" in said and "2 buildings, from x = 140 to 260 m" in said
    assert "1 object whose nodes or ways are not all in the file, left out; the first is at map, " \
        "way" in said and "1 object whose ways form no valid polygon" in said


def test_what_an_editor_has_deleted_is_gone():
    assert read(write_osm().replace('<way id="1">', "<way id='1' action='delete' visible='true'>")
                )[1] == [(15, 0, 1200, 2)]


@pytest.mark.parametrize("content", [write_osm(), collect(*EXPORT)], ids=["osm", "geojson"])
def test_from_a_pipe(content):
    said = scenario("--buildings=/dev/stdin", *QUICK, input=content).stdout
    assert "from x = 140 to 260 m" in said


WHOLE = collect(feature(square(0, 0), height=5), feature(square(50, 0), height=6))


@pytest.mark.parametrize("content, message", [
    ("", "map: the file is empty"), ("x,y\n1,2\n", "map: not a map"),
    ("\n".join(WHOLE.splitlines()[:15]), "map:15:"),
    (WHOLE.replace('"height": 6', '"height": 6,'), "map:68:4: unexpec"),
    (WHOLE.replace("70,", '"70",', 1), "map:37:3: the feature that begins here has the position"),
    (WHOLE.replace("70,", "1e999,", 1), "number overflow"),
    (WHOLE.replace("Polygon", "Circle"), "expected one of GeoJSON's types"),
    (collect(feature(*square(0, 0))), "map:4:3: the feature that begins here has the position"),
    (collect(), "nothing in it can be used"), ("[" * 100_000, "too deeply nested"),
    (collect(feature([[0, 0], [5, 5], [0, 0]])), "1 object with fewer than three corners"),
    ('{"type": "Topology", "arcs": []}', "expected a GeoJSON feature"),
    ('{"version": 0.6, "elements": []}', "Overpass's own JSON"),
    (collect(feature(square(0, 0)), crs={"properties": {"name": "EPSG:3857"}}), "Web Mercator"),
    (collect(feature([[35.6, 139.7], [35.601, 139.7], [35.6, 139.701]])), "[longitude, latitude]"),
    (write_osm().replace("</way>", "</node>"), "map:15: "),
    ("<kml/>", "expected a whole and valid OSM XML"),
    (write_osm().replace('lat="48.0"', 'lat="98"'), "not on the Earth"),
    ('<!DOCTYPE osm [<!ENTITY a "b">]><osm version="0.6"/>', "entities are not supported"),
    (gzip.compress(WHOLE.encode())[:-20], "cut short"),
    (gzip.compress(write_osm().encode(), mtime=0) + b"<way/>", "follow its gzip data"),
    (write_osm().replace("</osm>", "<remark> runtime error: Query timed out</remark></osm>"),
     "buildings are missing"),
    (b"\0\0\0\x0d\x0a\x09OSMHeader\x18", "osmium cat"), (b"PAR1\x15", "Parquet")],
    ids=lambda value: ascii(value)[-24:].replace("\\", ""))
def test_a_broken_file_is_refused_with_its_place(content, message):
    assert message in refusal(content)


def test_a_file_beyond_the_limit_is_refused_unread():
    Path("huge").write_text(WHOLE)
    os.truncate("huge", 5 << 30)
    assert "expected at most 4 GiB" in scenario("--buildings=huge", status=2).stderr


def test_metres_stay_where_they_are_and_the_area_goes_to_a_national_grid():
    said, _ = read(collect(feature(square(10, 40))))
    assert "in metres\n  1 building, from x = 10 to 30 m" in said
    said, _ = read(collect(feature(square(690_000, 5_334_000), height=9)))
    task = rows("results/tasks.csv")[0]
    assert math.dist((float(task["x_m"]), float(task["y_m"])), (690_010, 5_334_010)) < 283
    assert "the centre of the area is put at its middle" in said
    assert "no building of map is where the UDs are" in read(collect(feature(square(900, 0))))[0]


def write_points(name, head, *points):
    Path(name).write_text("\n".join([head, *(",".join(map(str, [*first, *in_degrees([at])[0]]))
                                             for *first, at in points)]))


@pytest.mark.parametrize("traced", [True, False])
def test_all_files_in_degrees_share_one_origin(traced):
    write_points("uds", "id,lon,lat", (0, (-30, 10)), (1, (50, 10)))
    write_points("sites", "kind,lon,lat", ("station", (-30, 70)))
    write_points("flight", "time,lon,lat", (0, (-90, 10)), (1, (-80, 10)))
    Path("zones").write_text(collect(feature(in_degrees(square(200, 0)))))
    read(collect(feature(in_degrees(square(0, 0)), height=250)), "--sites=sites", "--noFly=zones",
         "--uavTrace=flight", *["--mobilityTrace=uds"] * traced)
    building, zone = (one["geometry"]["coordinates"][0][0] for one in
                      json.loads(Path("results/run-map.geojson").read_text())["features"])
    places = [zone, *((row["uav_x_m"], row["uav_y_m"]) for row in rows("results/slots.csv")),
              *((row["x_m"], row["y_m"]) for row in rows("results/tasks.csv") * traced)]
    expected = [(200, 0), (-90, 10), (-30, 70), *[(-30, 10), (50, 10)] * traced]
    for (x, y), place in zip(places, expected, strict=True):
        assert math.dist((float(x) - building[0], float(y) - building[1]), place) < 0.03


def test_degrees_are_never_placed_by_a_guess():
    Path("uds").write_text("x,y\n0,0\n300,300\n")
    write_points("sites", "kind,lon,lat", ("station", (0, 0)))
    degrees = collect(feature(in_degrees(square(0, 0))))
    assert "but uds is in metres" in refusal(degrees, "--mobilityTrace=uds")
    assert "sites: it is in degrees, but map is in metres" in refusal(WHOLE, "--sites=sites")
    assert "no other file gives their origin" in refusal(degrees, flag="noFly")


def test_any_polygon_is_a_zone_and_whatever_is_left_out_is_a_warning():
    said, prisms = read(collect(feature(square(0, 0), leisure="park", height=5),
                                feature(9, 9, kind="Point", radius=500)), flag="noFly")
    assert prisms == [(None, None, 400, 1)] and "1 no-fly zone" in said
    assert "warning: map has 1 object with no polygon" in said


def test_the_map_of_a_run_is_a_map_too_and_goes_with_its_run():
    first = read(collect(*EXPORT), f"--noFly={ROOT}/examples/traces/no-fly.geojson")[1]
    assert read(Path("results/run-map.geojson").read_text())[1] == first[:-2] == PRISMS
    scenario(*QUICK)
    assert not Path("results/run-map.geojson").exists()
