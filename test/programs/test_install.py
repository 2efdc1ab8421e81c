"""The installed module and its Debian package, as a downstream project meets them."""

import shutil
from pathlib import Path

from conftest import BUILD, ROOT, call

PROJECT = """cmake_minimum_required(VERSION 3.18)
project(mine CXX)
find_package(uav-mec 0.1 REQUIRED)
add_executable(mine uav-mec-own-scheme.cc)
target_link_libraries(mine uav-mec::uav-mec)
"""


def test_an_installed_module_needs_no_checkout(tmp_path):
    call("cmake", "--install", BUILD, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved prefix")
    program = prefix / "bin" / "uav-mec-scenario"
    assert str(ROOT) not in call("ldd", program).stdout
    assert not [path for path in prefix.rglob("*")
                if path.suffix in (".h", ".cmake") and str(ROOT) in path.read_text()]
    assert "UD cost" in call(program, "--slots=2").stdout

    Path("CMakeLists.txt").write_text(PROJECT)
    shutil.copy(ROOT / "examples" / "uav-mec-own-scheme.cc", ".")
    call("cmake", "-S", ".", "-B", "b", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", "b")
    assert "greedy, ideal" in call("b/mine", "--scheme=greedy", "--slots=2").stdout


def test_the_debian_package(tmp_path):
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    package, = tmp_path.glob("*.deb")
    depends = call("dpkg-deb", "--field", package, "Depends").stdout
    assert "libns3.37" in depends and "libns3-dev" in depends and "libstdc++6" in depends
    call("dpkg-deb", "--extract", package, "root")
    assert "UD cost" in call("root/usr/bin/uav-mec-scenario", "--slots=2").stdout


def test_a_missing_package_is_named():
    done = call("cmake", "-S", ROOT, "-B", "b", "-G", "Ninja",
                "-DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON", status=1)
    assert "libeigen3-dev" in done.stderr
