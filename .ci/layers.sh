#!/usr/bin/env bash
# Includes point one way: a folder may use itself and what is on its line.
set -euo pipefail

devices='common cpu cuda opencl'
table='methods.hpp common cpu'
declare -A may_use=(
  [kernels/common]=''
  [kernels/cpu]='common'
  [kernels/cuda]='common'
  [kernels/opencl]='common'
  [kernels/gray]=$devices
  [kernels/sliced]=$devices
  [kernels/direct]=$devices
  [kernels/graphs]='common cpu'
  [host/support]=''
  [host/formats]='support'
  [host/formula]='support formats'
  [host/roots]='support formats formula'
  # The kinds of orbits are slices, and the tables of a field are made with FLINT.
  [host/plan]="support formats $table sliced direct/field.hpp"
  [host/results]="support formats $table plan"
  [host/workers]="support formats $table plan results"
  [host/cluster]="support formats $table plan results workers"
  [host/count]="support formats $table plan results workers cluster graphs/graphs.hpp"
  [host/cli]=''
  [host/include]=''
)

status=0
for folder in kernels/*/ host/*/; do
  folder=${folder%/}
  [[ -v may_use[$folder] ]] || { echo "$folder has no line in $0" && exit 1; }
  allowed="${folder##*/} ${may_use[$folder]}"
  if git grep -nE '^#include "(.*/|methods)' -- "$folder" | grep -vE "#include \"(${allowed// /|})[/\"]"; then status=1; fi
done
if git grep -n 'bench/' -- kernels; then status=1; fi
((status == 0)) || echo "these lines go against the layers of docs/architecture.md"

exit $status
