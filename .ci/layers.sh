#!/usr/bin/env bash
# Includes point one way: a folder may use itself and what is on its line.
set -euo pipefail

devices='common cpu cuda opencl'
table='methods.hpp common cpu'
# The public headers stand beside the folders that implement them. The values of a count, such as
# its request and its result, serve every folder from the plan up.
support='support matsq/core.hpp'
formats="$support formats matsq/matrix.hpp matsq/table.hpp"
formula="$formats formula matsq/formula.hpp"
roots="$formula roots matsq/roots.hpp matsq/classes.hpp"
plan="$formats $table plan matsq/count.hpp"
results="$plan results matsq/output.hpp"
declare -A may_use=(
  [kernels/common]=''
  [kernels/cpu]='common'
  [kernels/cuda]='common'
  [kernels/opencl]='common'
  [kernels/gray]=$devices
  [kernels/sliced]=$devices
  [kernels/direct]=$devices
  [kernels/graphs]='common cpu'
  [host/support]=$support
  [host/formats]=$formats
  [host/formula]=$formula
  [host/roots]=$roots
  # The kinds of orbits are slices, and the tables of a field are made with FLINT.
  [host/plan]="$plan sliced direct/field.hpp"
  [host/results]=$results
  # The audit asks the theory about single matrices.
  [host/workers]="$results matsq/roots.hpp"
  [host/cluster]="$results workers"
  [host/count]="$results workers cluster graphs/graphs.hpp gray/corner.h gray/gray.hpp matsq/stress.hpp
    matsq/formula.hpp matsq/classes.hpp report/roots_json.hpp"
  [host/selftest]="$results workers matsq/selftest.hpp"
  [host/check]="$roots matsq/count.hpp"
  [bench]="$roots $plan $devices workers gray sliced direct graphs matsq/bench.hpp"
  [host/include]=matsq
  [host/cli]=matsq
  [python]=matsq
)

status=0
for folder in kernels/*/ host/*/ bench python; do
  folder=${folder%/}
  [[ -v may_use[$folder] ]] || { echo "$folder has no line in $0" && exit 1; }
  allowed=$(xargs <<<"${folder##*/} ${may_use[$folder]}" | tr ' ' '|')
  if git grep -nE '^#include ("(.*/|methods)|<matsq/)' -- "$folder" |
    grep -vE "#include [\"<]($allowed)[/\">]"; then status=1; fi
done
# A header of ours between angle brackets would get past the rule above.
ours=$(basename -a kernels/*/ host/*/ bench methods.hpp | grep -vx cuda | xargs | tr ' ' '|')
if git grep -nE "^#include <($ours)[/>]" -- kernels host bench python; then status=1; fi
((status == 0)) || echo "these lines go against the layers of docs/architecture.md"

exit $status
