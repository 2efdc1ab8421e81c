#!/usr/bin/env bash
# Tests the Python package as pip installs it from a git URL, with that checkout deleted.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "$0")/setup.sh"
need build venv train

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git init -q "$work/checkout"
git -C "$work/checkout" --work-tree="$root" add --all
git -C "$work/checkout" -c user.name=test -c user.email= commit -q -m "The working tree"
"$python" -m venv "$work/venv"
# With a checkout's layout, ccache finds the objects of that checkout's build, if it used ccache too.
CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) SKBUILD_BUILD_DIR=build TMPDIR=$work CCACHE_BASEDIR=$work \
    "$work/venv/bin/pip" install --quiet pytest mypy "git+file://$work/checkout"
rm -rf "$work/checkout"

cd "$work"
# A user's code must check against the installed package's types.
venv/bin/mypy --strict --config-file= "$root/examples/python/ojoa.py"
venv/bin/python -m pytest "$root/test/pip" "$@" | tee log

# The examples that train, briefly. Debian's PyTorch is a tenth of the size of PyPI's.
if (($# == 0)); then
    "$python" -m venv --system-site-packages train
    train/bin/pip install --quiet gymnasium==1.0.0 pytest
    # pip takes Debian's PyTorch for too old, and would fetch its own.
    train/bin/pip install --quiet --no-deps stable-baselines3==2.4.1 sb3-contrib==2.4.0
    cp -r venv/lib/python3*/site-packages/uavmec train/lib/python3*/site-packages
    export PYTHONDONTWRITEBYTECODE=1
    train/bin/python -m pytest -q "$root/test/train"
    train/bin/python "$root/examples/python/ppo.py" --steps=5000 --runs=2 --settings analytic | grep ppo
    train/bin/python "$root/examples/python/papers/train_wang.py" --steps=2000 --runs=2 | grep PPO
fi
echo "$(grep -oE '[0-9]+ passed' log | tail -n 1), 0 failed"
