#!/usr/bin/env bats
# Nothing that is built looks for libraries in the current folder. BUILD is the build folder.
source "$BATS_TEST_DIRNAME/cases.bash"

@test "no search path is empty or relative" {
  # Some of these folders may be missing, and some programs are scripts.
  find "$BUILD" "$BUILD"/{bin,lib,lib/matsq} -maxdepth 1 -type f -perm -u+x \
    -exec readelf --dynamic {} + >sections 2>/dev/null || true
  sed -n 's/.*Library r.*path: \[\(.*\)\]/\1/p' sections | tr : '\n' >entries
  has entries '^/.*/lib$'
  lacks entries '^([^/$]|$)'
}

@test "a library in the current folder is not loaded" {
  echo 'not a library' >libgmp.so.10
  expect 0 "$MATSQ" verify 2
}
