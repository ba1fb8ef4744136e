# Sourced by the checks that need a Debian root of their own. They need root and debootstrap.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT

# make_root NAME RELEASE [MIRROR]: with the committed sources in /root/matsq.git.
make_root() {
  debootstrap --variant=minbase --components=main,contrib,non-free "$2" "$work/$1" "${@:3}" >/dev/null
  cp /etc/resolv.conf /etc/hosts "$work/$1/etc/"
  git clone --quiet --bare . "$work/$1/root/matsq.git"
}

# inside ROOT: runs standard input there. Its mounts vanish with it.
inside() {
  # shellcheck disable=SC2016  # the inner shell expands them
  unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" &&
    mount --rbind /sys "$0/sys" && exec chroot "$0" env -i HOME=/root \
    PATH=/usr/sbin:/usr/bin:/sbin:/bin DEBIAN_FRONTEND=noninteractive bash -euc "$1"' \
    "$work/$1" "cd; $(cat)" </dev/null
}
