#!/usr/bin/env bash
# Nothing that is built looks for libraries in the current folder. BUILD is the build folder.
source "$(dirname "$0")/lib.sh"

find "$BUILD" "$BUILD"/{bin,lib,lib/matsq} -maxdepth 1 -type f -perm -u+x -exec readelf --dynamic {} + 2>/dev/null |
  sed -n 's/.*Library r.*path: \[\(.*\)\]/\1/p' | tr : '\n' >entries
has entries '^/.*/lib$'
lacks entries '^([^/$]|$)'

echo 'not a library' >libgmp.so.10
expect 0 "$MATSQ" verify 2
