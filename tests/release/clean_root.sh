#!/usr/bin/env bash
# Tries the packages of `build` and the committed sources as a new user would: in a fresh Debian
# root with no CUDA toolkit and no driver.
# Usage: clean_root.sh [MIRROR]
source "$(dirname "$0")/root.sh"
# shellcheck source=/dev/null
release=$(source /etc/os-release && echo "$VERSION_CODENAME")

cpack --config build/CPackConfig.cmake -B "$work/packages" >/dev/null
python3 -m pip wheel --quiet --wheel-dir "$work/packages" .
make_root fresh "$release" "$@"
cp "$work"/packages/matsq*.{deb,tar.gz,whl} "$work/fresh/root/"
cp -a "$work/fresh" "$work/second"

inside fresh <<'END'
echo "== the tarball"
tar -xf matsq-*.tar.gz
matsq-*/bin/matsq verify 1..5
echo "== its self-test, as on a rented machine: without root, and without a network"
tar -xf matsq-*.tar.gz -C /tmp
unshare --net setpriv --reuid=nobody --regid=nogroup --clear-groups env -C /tmp /tmp/matsq-*/bin/matsq selftest --quick
grep '^  "passed": true' /tmp/matsq-selftest.json
if grep -wE "nobody|$(uname -n)" /tmp/matsq-selftest.json; then exit 1; fi
echo "== the wheel, which must be for this release's Python"
apt-get update -qq
apt-get install -y -qq --no-install-recommends python3-venv >/dev/null
python3 -m venv venv && venv/bin/pip install --quiet ./matsq-*.whl
venv/bin/matsq verify 1..5
venv/bin/python -c 'import matsq; assert matsq.verify(5).agreed'
echo "== the .deb"
apt-get install -y -qq --no-install-recommends ./matsq_*.deb >/dev/null
matsq verify 1..5
END

inside second <<'END'
echo "== a clone, and the README's commands"
apt-get update -qq
apt-get install -y -qq --no-install-recommends git >/dev/null
git clone --quiet file:///root/matsq.git
matsq/run verify 1..6
matsq/run test
echo "== FetchContent"
cp -r matsq/examples/regression_test user
sed -i '/^find_package/c include(FetchContent)\
FetchContent_Declare(matsq GIT_REPOSITORY file:///root/matsq.git GIT_TAG main)\
FetchContent_MakeAvailable(matsq)' user/CMakeLists.txt
cmake -S user -B user/build -DCMAKE_BUILD_TYPE=Release >/dev/null
cmake --build user/build --parallel "$(nproc)" >/dev/null
user/build/regression_test
test -z "$(find user/build -name 'matsq_tests*')"
END
echo "== all passed"
