"""Registers of base stations as regulators and OpenCellID publish them."""

import math
import re
from pathlib import Path

import pytest
from conftest import rows, scenario

# A thousandth of a degree at 48° north on WGS 84, in m.
NORTH, EAST = 111.19, 74.63


def place(text, *flags, **options):
    Path("s").write_text(text)
    return scenario("--sites=s", "--uavs=0", "--slots=1", "--fidelity=analytic", *flags, **options)


def get_places():
    return [tuple(float(row[f"uav_{axis}_m"]) for axis in "xyz")
            for row in rows("results/slots.csv")]


def offered(done, flag="siteColumns"):
    return re.search(rf"--{flag}=\S*[^\s,;]", done.stderr)[0]


@pytest.mark.parametrize("text, columns", [
    ("48.001,11.002\n48.000,11.000\n", "lat=1,lon=2"),
    ("E|N\n11,002|48,001\n11,0|48,0\n", "lon=e,lat=n"),
    ("site,type,band,Block,Power,Gain,latitude,longitude\nA1,rooftop,B20,12,43,17,48.001,11.002\n"
     "A2,tower,1800,14,46,15.5,48.000,11.000\n", ""),
    ("Kind,Z,height,lat,lon\nmacro,yes,tall,48.001,11.002\nmicro,no,low,48.000,11.000\n", "")])
def test_any_header_or_none(text, columns):
    done = place(text, f"--siteColumns={columns}")
    first, second = get_places()
    assert first == pytest.approx((200 + EAST, 200 + NORTH / 2, 25), abs=0.05) and second[2] == 25
    assert re.search(r"Read s: the columns \S*lon\S*,\S+, with positions in degrees\n"
                     r"  2 base stations, within 149 m by 111 m\n", done.stdout)
    assert ("not used" in done.stderr) == (not columns)


def test_a_table_with_no_header_is_refused_with_the_flag():
    text = "48.001,11.002\n48.000,11.000\n"
    assert offered(place(text, status=2)) == "--siteColumns=lat=1,lon=2"


def test_a_column_that_may_be_ours_is_taken_or_passed_over_as_the_user_says():
    text = "x,y,Antenna height\n100,100,100\n"
    assert offered(place(text, status=2)) == "--siteColumns=z=3"
    for columns, z in (("z=3:ft", 30.48), ("z=none", 25), ("z=const:40,kind=const:uav", 40)):
        assert not place(text, f"--siteColumns={columns}").stderr.count("column")
        assert get_places() == [pytest.approx((100, 100, z))]
    assert rows("results/slots.csv")[0]["kind"] == "uav"


def test_a_unit_and_a_constant_give_the_run_of_our_own_columns():
    place("x,y,cpu_hz,bandwidth_hz,noise_w\n90,100,3e9,2e7,1e-13\n")
    expected = [float(task["delay_s"]) for task in rows("results/tasks.csv")]
    place("e,n,bw,nf\n0.09,0.1,20,-100\n",
          "--siteColumns=x=e:km,y=n:km,bandwidth_hz=bw:MHz,noise_w=nf:dBm,cpu_hz=3GHz")
    assert [float(task["delay_s"]) for task in rows("results/tasks.csv")] == pytest.approx(expected)


@pytest.mark.parametrize("text, status, apart", [
    ("name,X,Y\na,11.5,48.0\nb,11.5,49.5\n", 0, 1500 * NORTH), ("X,Y\n11.5761,48.1402\n", 0, 0),
    ("X,Y\n11.5,48.000\n11.5,48.001\n", 2, NORTH),
    ("X,Y\n48.0,139.5\n49.5,139.5\n", 0, 1500 * NORTH)])
def test_degrees_are_never_taken_for_metres_in_silence(text, status, apart):
    done = place(text, status=status)
    assert "degrees" in place(text, offered(done)).stdout
    assert math.dist(get_places()[0], get_places()[-1]) == pytest.approx(apart, rel=1e-3)
    assert "degrees" not in place(text, "--siteColumns=x=X,y=Y").stderr


SECTORS = ("radio,cell,lon,lat,cpu_hz\nLTE,101,11.0,48.0,9e9\nLTE,102,11.0,48.0,9e9\n"
           "LTE,201,11.002,48.0,9e9\nLTE,103,11.0001,48.0,5e9\n")


def test_the_sectors_of_a_mast_can_be_merged():
    done = place(SECTORS)
    assert "first on lines 2 and 3" in done.stderr and len(get_places()) == 4
    assert "merged 1 more row" in place(SECTORS, offered(done, "siteMerge")).stdout
    assert len(get_places()) == 3
    assert "though their cpu_hz differs" in place(SECTORS, "--siteMerge=10m").stderr
    assert len(get_places()) == 2
    assert "one place" not in place(SECTORS, "--siteMerge=0").stderr and len(get_places()) == 4


# Masts a thousandth of a degree apart, one on another continent, and one with no place.
NATION = "lat,lon,z\n-33.9,151.2,?\n,,\u00a09\n" + "".join(
    f"{48 + north / 1000:.3f},{11 + east / 1000:.3f},30\n"
    for north in range(-20, 21) for east in range(-20, 21))


@pytest.mark.parametrize("flags, stations", [
    (["--areaCentre=48N,11E", "--siteMargin=0"], 3 * 5),
    (["--areaCentre=48.02n,10.98e", "--siteMargin=50m"], 3 * 4),
    (["--mobilityTrace=m", "--siteMargin=120m"], 4 * 3)])
def test_a_national_register_is_cut_to_the_area(flags, stations):
    Path("m").write_text("lat,lon\n48.000,11\n48.001,11\n")
    done = place(NATION, *flags)
    assert len(get_places()) == stations and not done.stderr
    assert f"left out {41 * 41 + 2 - stations} rows" in done.stdout


def test_each_step_towards_that_is_named():
    register = "lat,lon\n" + NATION.split("\n", 3)[3].replace(",30", "")
    done = place(register, status=2)
    flags = offered(done, "siteMargin"), offered(done, "areaCentre")
    assert "too many sites" in done.stderr
    refused = place(register, flags[0], status=2)
    assert offered(refused, "areaCentre") == "--areaCentre=47.98N,10.98E"
    place(register, *flags)
    assert get_places()[0] == pytest.approx((200, 200, 25))
    assert "none of its 1681 rows" in place(register, "--siteMargin=0", "--areaCentre=3S,9W",
                                            status=2).stderr
    assert "48.137N,11.575E" in place(register, "--areaCentre=48,11", status=2).stderr


def test_the_area_may_be_anywhere_in_a_national_grid():
    place("x,y\n690100,5334000\n400000,5000000\n", "--areaCentre=690000:5334000", "--siteMargin=0")
    assert get_places() == [(690100, 5334000, 25)]
    assert all(abs(float(task["x_m"]) - 690000) <= 200 for task in rows("results/tasks.csv"))


def test_a_height_in_feet_is_not_read_in_metres():
    text = "x,y,Antenna Height (ft)\n100,100,100\n"
    refused = place(text, "--siteColumns=z=3", status=2)
    assert offered(refused, "siteColumns") == "--siteColumns=z=3:ft"
    Path("m").write_text("x,y\n0,0\n50,50\n")
    said = place("lat,lon\n48,11\n", "--siteMargin=500m", "--mobilityTrace=m", status=2).stderr
    assert "the same coordinates" in said and "--areaCentre" not in said
