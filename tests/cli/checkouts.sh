#!/usr/bin/env bash
# What ./run does in a checkout that is not an ordinary one.
source "$(dirname "$0")/lib.sh"
source "$tests/stand_ins.sh"

# copy_sources FOLDER
copy_sources() {
  mkdir "$1"
  cp -r "$root"/{.gitattributes,CMakeLists.txt,environment.yml,run,bench,cmake,host,kernels,packaging} "$1"
}

if command -v git >/dev/null; then
  copy_sources origin
  git -C origin init --quiet
  git -C origin add .
  git -C origin -c user.name=test -c user.email= commit --quiet --message=test
  expect 0 git clone --quiet --config core.autocrlf=true origin windows
  expect 0 cmp origin/run windows/run
fi

copy_sources one,two
expect 3 one,two/run --version
has err 'one,two/build' 'comma'
