# shellcheck shell=bash
# What the front door's commands share: Debian packages, the build, and Python.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
build_dir=$root/build
configure_flags=()
# Debian's Python packages are seen by Debian's interpreter, which need not be first on the path.
python=${UAV_MEC_PYTHON:-/usr/bin/python3}

declare -A packages=(
    # libns3-dev does not pull in all that its own CMake files name.
    [build]="g++ cmake ninja-build libns3-dev ns3 libgsl-dev libsqlite3-dev libxml2-dev python3-dev
        libeigen3-dev libboost-dev zlib1g-dev nlohmann-json3-dev libosmium2-dev libexpat1-dev"
    [study]="python3 python3-pandas python3-scipy python3-matplotlib python3-tqdm python3-distributed"
    [test]="python3 python3-pytest python3-pytest-xdist"
    [tools]="chromium chromium-driver python3-selenium tcpdump dpkg-dev file"
    [venv]="git python3-venv"
    [train]="python3-torch python3-pandas python3-scipy python3-matplotlib"
    [tree]="dpkg-dev bzip2 rsync pkg-config"
    [lint]="clang-format clang-tidy flake8 mypy shellcheck git"
    [docs]="python3-sphinx graphviz doxygen"
    [bench]="python3 time libnlopt-dev"
    [ci]="ccache"
    [fuzz]="clang libclang-rt-dev"
)

# Installs the missing packages of these groups. Without dpkg it leaves that to the user.
need() {
    command -v dpkg-query >/dev/null || return 0
    local group name installed wanted=() missing=() sudo=()
    for group; do
        read -r -d '' -a names <<<"${packages[$group]}" || true
        wanted+=("${names[@]}")
    done
    # shellcheck disable=SC2016 # the format is dpkg's own
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package};' "${wanted[@]}" 2>/dev/null || true)
    for name in "${wanted[@]}"; do
        [[ ";$installed" == *";installed $name;"* ]] || missing+=("$name")
    done
    ((${#missing[@]})) || return 0

    echo "uav-mec: installing ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "uav-mec: error: no sudo; as root, run: apt-get install ${missing[*]}" >&2
            exit 1
        fi
        sudo=(sudo)
    fi
    "${sudo[@]}" apt-get update -qq >&2 || true
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

configure() {
    mkdir -p "$build_dir"
    if ! cmake -S "$root" -B "$build_dir" -G Ninja "${configure_flags[@]}" >"$build_dir/cmake.log" 2>&1; then
        cat "$build_dir/cmake.log" >&2
        exit 1
    fi
}

# Builds these targets. With nothing to do it prints nothing. Concurrent calls take turns.
build() {
    need build
    mkdir -p "$build_dir"
    (
        flock 9
        if ! grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$build_dir/CMakeCache.txt" ||
            [[ ! -f $build_dir/build.ninja ]]; then
            # A checkout that was moved or copied has a cache that names its old place.
            rm -f "$build_dir/CMakeCache.txt"
            configure
        fi
        if ! ninja -C "$build_dir" -n "$@" 2>&1 | grep -q 'no work to do'; then
            # A target may have been left out for want of a package that is there now.
            ninja -C "$build_dir" -n "$@" >/dev/null 2>&1 || configure
            cd "$build_dir" || exit
            if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then
                # On a terminal, Ninja keeps to one line.
                NINJA_STATUS="uav-mec: building, %p " ninja -j "$(nproc)" "$@" >&2
            else
                echo "uav-mec: building $*" >&2
                NINJA_STATUS="[progress] " ninja -j "$(nproc)" "$@" | sed '/^\[progress\] /d' >&2
            fi
        fi
    ) 9>"$build_dir/lock"
}

tool() {
    PYTHONPATH=$root/python exec "$python" -P -m uavmec "$@"
}

run_pytest() {
    cd "$root" || exit
    exec "$python" -m pytest -n "$(nproc)" "$@"
}
