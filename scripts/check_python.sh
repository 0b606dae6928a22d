#!/usr/bin/env bash
# Installs the Python package from a wheel, from the checkout and from a git URL of the committed
# source, each into a fresh environment, and uses it from another folder. Then tests the wheel.
# The argument is an environment that has mypy and python/requirements.txt. No build is optimised.
# With CARGO_TARGET_DIR set, the dependencies of its debug build are copied and not compiled.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tools=$(realpath "$1")/bin
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [[ -n ${CARGO_TARGET_DIR:-} && -d $CARGO_TARGET_DIR/debug ]]; then
    mkdir -p "$work/target/debug"
    cp -a "$CARGO_TARGET_DIR"/debug/{.fingerprint,build,deps} "$work/target/debug"
fi
export CARGO_TARGET_DIR=$work/target PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1
build=(--profile dev)
for crate in dispersive-agp dispersive-agp-python pyo3; do
    build+=(--config "profile.dev.package.$crate.opt-level=0")
done
export MATURIN_PEP517_ARGS=${build[*]}

install_and_use() (
    "$tools/python" -m venv --without-pip "$work/$1"
    cd "$work/$1"
    "$tools/python" -m pip --python bin/python install --quiet --no-cache-dir "$2"
    printf '%s\n' '##.##' '#...#' '#####' '#...#' '##.##' >gallery.txt
    bin/dagp solve gallery.txt --certificate proof >answer.txt
    grep -q '^Dispersion 3, proved optimal' answer.txt
    bin/python -c 'import pathlib, dispersive_agp as dagp
assert dagp.verify(pathlib.Path("gallery.txt"), pathlib.Path("proof")).optimal'
    echo "[$SECONDS s] The package from the $1 works."
)

(cd "$root" && "$tools/maturin" build --quiet --out "$work/wheels" "${build[@]}")
install_and_use wheel "$work"/wheels/*-abi3-*.whl
install_and_use checkout "$root"
install_and_use repository "git+file://$root@$(git -C "$root" rev-parse HEAD)"

cd "$work"
"$tools/python" -m pip install --quiet --force-reinstall wheels/*.whl
"$tools/python" -m pytest --quiet "$root/python/tests"
"$tools/python" -m mypy.stubtest dispersive_agp._native
"$tools/python" "$root/python/examples/own_encoding.py"
grep -q '<svg' hall.svg
