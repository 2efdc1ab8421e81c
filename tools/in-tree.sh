#!/usr/bin/env bash
# Tests the module as contrib/uav-mec of Debian's ns-3 source tree, in the debug profile.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"
need build tree

cache=${XDG_CACHE_HOME:-$HOME/.cache}/uav-mec
version=$(dpkg-query -W -f '${source:Upstream-Version}' ns3)
tree=$cache/ns-$version
mkdir -p "$cache"
exec 9>"$cache/lock"
flock 9

# Fetches the source package with a private list of sources, so the system's stay as they are.
fetch_tree() {
    local work=$cache/download
    rm -rf "$work"
    mkdir -p "$work/lists/partial"
    # shellcheck disable=SC2016 # the format is apt's own
    local format='deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)'
    local private=(-o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
    apt-get indextargets --no-release-info --format "$format" 'Created-By: Packages' |
        sort -u >"$work/sources.list"
    private+=(-o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-)
    echo "uav-mec: fetching Debian's ns-3 source package into $cache" >&2
    # Some of the sources may offer no source packages. One is enough.
    apt-get "${private[@]}" update -qq || true
    (cd "$work" && apt-get "${private[@]}" source -qq ns3)
    mv "$work"/ns3-*/"ns-$version" "$tree"
    rm -rf "$work"
}

[[ -d $tree ]] || fetch_tree
# Files that have not changed keep their times, so they are not built again.
rsync -rlpc --delete --exclude=/.git --filter=':- .gitignore' "$root/" "$tree/contrib/uav-mec/"

cd "$tree"
# ns-3 uses ccache wherever it finds it, which only slows a first build. Later ones are incremental.
export CCACHE_DISABLE=1
# Leaving out the debugger's tables shortens the build.
"$python" ./ns3 configure -G Ninja --build-profile debug --enable-werror --enable-tests --enable-examples \
    --enable-modules uav-mec --filter-module-examples-and-tests uav-mec -- -DCMAKE_CXX_FLAGS_DEBUG=-g0 \
    "-DCMAKE_PROJECT_NS3_INCLUDE=$tree/contrib/uav-mec/tools/cmake/batch-ns3.cmake" \
    >configure.log 2>&1 ||
    { cat configure.log; exit 1; }
# ./ns3 build would leave one core idle.
ninja -C cmake-cache -j "$(nproc)"
"$python" ./test.py --no-build --text=report | tee test.log || { cat report.txt; exit 1; }

# test.py succeeds on nothing at all, as when the module was skipped.
passed=$(grep -c '^.*PASS.*uav-mec' test.log)
echo "$passed passed, 0 failed"
