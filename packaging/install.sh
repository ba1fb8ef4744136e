# Sourced by ./run and configure.sh: installs the Debian packages that are missing.
# shellcheck shell=bash
say() { echo "run: $*" >&2; }
give_up() {
  say "$@"
  exit 3
}

# is_present SIGN...: any one of some commands, <headers> and libraries.
is_present() {
  local sign
  for sign; do
    if [[ $sign == lib*.so ]]; then
      [[ $(c++ -print-file-name="$sign" 2>/dev/null) == /* ]] && return
    elif [[ $sign != '<'* ]]; then
      command -v "$sign" >/dev/null && return
    elif [[ -e /usr/include/${sign:1:-1} ]]; then
      return
    elif printf '#if !__has_include(%s)\n#error\n#endif\n' "$sign" | c++ -E -x c++ - &>/dev/null; then
      return
    fi
  done
  return 1
}

install_packages() {
  local as_root=()
  command -v apt-get >/dev/null || give_up "please install these, named as in Debian, and try again: $*"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || give_up "as root, please run: apt-get install $*"
    as_root=(sudo)
  fi
  say "installing with ${as_root[*]}${as_root[*]:+ }apt-get: $*"
  "${as_root[@]}" apt-get update -qq || say "apt-get update failed; trying with the old lists"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$@" || give_up "the install failed"
}

# install_missing LIST...
install_missing() {
  local package signs missing=()
  while read -r package signs; do
    # shellcheck disable=SC2086  # several signs
    [[ $package == '#'* ]] || is_present $signs || missing+=("$package")
  done < <(cat "$@")
  ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}
