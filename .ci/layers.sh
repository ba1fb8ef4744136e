#!/usr/bin/env bash
# Includes point one way: a folder may use itself and what is on its line.
set -euo pipefail

devices='common cpu cuda opencl'
kernels="methods.hpp $devices gray sliced direct graphs bit_setting"
support='support matsq/core.hpp matsq/matrix.hpp matsq/output.hpp'
declare -A may_use=(
  [kernels/common]=''
  [kernels/cpu]='common'
  [kernels/cuda]='common'
  [kernels/opencl]='common'
  [kernels/bit_setting]=$devices
  [kernels/gray]=$devices
  [kernels/sliced]=$devices
  [kernels/direct]=$devices
  [kernels/graphs]='common cpu'
  [host/support]=$support
  # Reports show the values of the public API, and know nothing of how those were found.
  [host/report]='support matsq'
  [host/parse]="$support report/json.hpp"
  # These two must never use each other, or their agreement would prove less.
  [host/theory]="$support matsq/formula.hpp matsq/formula_steps.hpp matsq/roots.hpp matsq/classes.hpp"
  [host/engine]="$support $kernels report/json.hpp report/origin.hpp matsq/count.hpp"
  [host/verify]="support report parse theory engine matsq $kernels"
  [bench]="support report theory engine verify matsq $kernels"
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
((status == 0)) || echo "these lines go against the layers of docs/internals/architecture.md"

exit $status
