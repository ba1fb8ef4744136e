#!/usr/bin/env bash
# The README's commands on Debian 13: g++ 14, fmt 10, FLINT 3, Catch2 3, and a CUDA 12.4 that accepts
# only an older host compiler. Usage: debian13.sh [MIRROR]
source "$(dirname "$0")/root.sh"

make_root trixie trixie "$@"
inside trixie <<'END'
apt-get update -qq
apt-get install -y -qq --no-install-recommends git nvidia-cuda-toolkit >/dev/null
git clone --quiet file:///root/matsq.git
matsq/run verify 1..5
grep 'matsq: CUDA 12.4.* sm_60 sm_70 sm_75' matsq/build/configure.log
matsq/run test
END
echo "== all passed"
