#!/usr/bin/env bash
# The Python package, from the library in `build`: ruff, mypy and pytest. Usage: python.sh VENV
# tests/release/clean_root.sh tries pip itself, which builds everything again.
set -euo pipefail
venv=$1
package=$PWD/build/python-site/matsq
rm -rf "$package" && mkdir -p "$package" && cp python/matsq/*.py* "$package"
cmake --install build --component python --prefix "$package" >/dev/null
"$venv/bin/ruff" check python examples tests/python .ci
"$venv/bin/ruff" format --check python examples tests/python .ci
"$venv/bin/mypy"
PYTHONPATH=${package%/*} "$venv/bin/pytest" -q
