#!/usr/bin/env bash
# Runs every linter on all code, and fails if any of them does.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"
need build bench lint study
build_dir=$root/build/lint
configure_flags=(-DUAV_MEC_UNITY=ON -DUAV_MEC_BATCH=100)
configure
cd "$root"

files() { git ls-files -z --cached --others --exclude-standard "$@"; }

failed=()
files '*.cc' '*.h' | xargs -0 clang-format --dry-run --Werror || failed+=(clang-format)
"$python" tools/layers.py contrib/uav-mec || failed+=(layers)
files '*.py' | xargs -0 "$python" -m flake8 || failed+=(flake8)
"$python" -m mypy python/uavmec examples/python tools doc/conf.py || failed+=(mypy)
files '*.sh' uav-mec .ci/run | xargs -0 shellcheck || failed+=(shellcheck)

tidy() {
    xargs -0 -r -n 1 -P "$(nproc)" clang-tidy -p "$build_dir" --quiet "$@" \
        --extra-arg=-Wno-ignored-optimization-argument 2> >(grep -v ' generated\.$' >&2)
}

# Batches stand in for the files that they include, which saves reading ns-3's headers for each.
mapfile -t batches < <(grep -oP '"file": "\K.*/Unity/[^"]*' "$build_dir/compile_commands.json")
batched=$(cat "${batches[@]}" </dev/null | grep -oP '#include "\K[^"]*' | xargs -d '\n' realpath --relative-to=.)
{
    printf '%s\0' "${batches[@]}"
    # No package has the headers of 5G-LENA, which one example needs.
    files '*.cc' ':!examples/uav-mec-nr.cc' | grep -zvxF "$batched"
} | tidy || failed+=(clang-tidy)
# Two checks need each file to have a command of its own. That of unused declarations looks only at
# the file that it is given. And a batch hides a missing include, which breaks the build in an ns-3
# tree: `test --in-tree` finds that, but not in the code for LTE and Wi-Fi, which its tree leaves out.
build_dir=$root/build/lint-files
configure_flags=(-DUAV_MEC_UNITY=OFF)
configure
{
    files '*.cc' | xargs -0 grep -lZE '^ *using [A-Za-z_:]+;|UAV_MEC_WITH_'
    files '*/radio/stock/*.cc' '*-unit-divider.cc' '*-lte-fleet-test.cc' '*-shared-media-test.cc'
} | sort -zu | tidy --checks='-*,misc-unused-using-decls' || failed+=(single-files)

((${#failed[@]} == 0)) || echo "failed: ${failed[*]}"
echo "$((7 - ${#failed[@]})) passed, ${#failed[@]} failed"
((${#failed[@]} == 0))
