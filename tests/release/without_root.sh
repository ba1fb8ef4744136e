#!/usr/bin/env bash
# The README's commands and the notebook, for a user without root in a Debian that has no compiler
# and no development packages. Needs micromamba. Usage: without_root.sh [MIRROR]
source "$(dirname "$0")/root.sh"
# shellcheck source=/dev/null
release=$(source /etc/os-release && echo "$VERSION_CODENAME")

make_root bare "$release" "$@"
cp "$(command -v micromamba)" "$work/bare/root/"
inside bare <<'END'
apt-get update -qq
apt-get install -y -qq --no-install-recommends git ca-certificates python3-venv >/dev/null
useradd --create-home guest
git clone --quiet file:///root/matsq.git /home/guest/matsq
cp micromamba /home/guest/
chown -R guest /home/guest
END
cp /etc/ssl/certs/ca-certificates.crt "$work/bare/etc/ssl/certs/"

inside bare <<'END'
su --login guest --shell /bin/bash --command 'set -e
export SSL_CERT_FILE=/etc/ssl/certs/ca-certificates.crt PIP_CERT=/etc/ssl/certs/ca-certificates.crt
echo "== with nothing to install from"
matsq/run verify 1..6 2>&1 | grep "get micromamba"
echo "== with micromamba"
PATH=$HOME:$PATH matsq/run verify 1..6
grep "matsq: CUDA 12" matsq/build/configure.log
echo "== the tests, without it"
matsq/run test
echo "== the notebook"
python3 -m venv venv && venv/bin/pip install --quiet nbconvert ipykernel
venv/bin/jupyter nbconvert --execute --to notebook --stdout matsq/examples/notebook.ipynb >done.ipynb
grep -E "28275659056 +28275659056 +agreed" done.ipynb
grep -q image/svg+xml done.ipynb'
END
echo "== all passed"
