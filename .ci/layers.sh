#!/usr/bin/env bash
# Includes point one way: a folder may use itself and the folders on its line.
set -euo pipefail

kernels='common cpu cuda'
declare -A may_use=(
  [kernels/common]=''
  [kernels/cpu]='common'
  [kernels/cuda]='common'
  [host/support]=''
  [host/formats]='support'
  [host/formula]='support formats'
  [host/roots]='support formats formula'
  [host/plan]='support formats common'
  [host/results]='support formats common cpu plan'
  [host/workers]="support formats $kernels plan results"
  [host/cluster]="support formats $kernels plan results workers"
  [host/count]="support formats $kernels plan results workers cluster"
  [host/cli]=''
  [host/include]=''
)

status=0
for folder in kernels/*/ host/*/; do
  folder=${folder%/}
  [[ -v may_use[$folder] ]] || { echo "$folder has no line in $0" && exit 1; }
  allowed="${folder##*/} ${may_use[$folder]}"
  if git grep -nE '^#include ".*/' -- "$folder" | grep -vE "#include \"(${allowed// /|})/"; then status=1; fi
done
if git grep -n 'bench/' -- kernels; then status=1; fi
((status == 0)) || echo "these lines go against the layers of docs/architecture.md"
exit $status
