#!/usr/bin/env bash
# Tries the packages of `build` and the committed sources as a new user would: in a fresh Debian
# root with no CUDA toolkit and no driver. Needs root and debootstrap.
# Usage: clean_root.sh [MIRROR]
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
# shellcheck source=/dev/null
release=$(source /etc/os-release && echo "$VERSION_CODENAME")

cpack --config build/CPackConfig.cmake -B "$work/packages" >/dev/null
debootstrap --variant=minbase "$release" "$work/fresh" "$@" >/dev/null
cp /etc/resolv.conf /etc/hosts "$work/fresh/etc/"
cp "$work"/packages/matsq*.{deb,tar.gz} "$work/fresh/root/"
git clone --quiet --bare . "$work/fresh/root/matsq.git"
cp -a "$work/fresh" "$work/second"

# inside ROOT: runs standard input there. Its mounts vanish with it.
inside() {
  # shellcheck disable=SC2016  # the inner shell expands them
  unshare --mount sh -c 'mount -t proc proc "$0/proc" && exec chroot "$0" env -i HOME=/root \
    PATH=/usr/sbin:/usr/bin:/sbin:/bin DEBIAN_FRONTEND=noninteractive bash -euc "$1"' \
    "$work/$1" "cd; $(cat)" </dev/null
}

inside fresh <<'END'
echo "== the tarball"
tar -xf matsq-*.tar.gz
matsq-*/bin/matsq verify 1..5
echo "== the .deb"
apt-get update -qq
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
