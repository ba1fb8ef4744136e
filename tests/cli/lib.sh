# Sourced by the tests that are plain scripts, which get the program in MATSQ and run in a scratch folder.
# shellcheck shell=bash
set -uo pipefail
# shellcheck source=../cli/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/checks.sh"
scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
