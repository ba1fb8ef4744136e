#!/usr/bin/env bash
# The command selftest on the CPU. gpu_faults.sh and opencl_makers.sh run it on devices that fail.
source "$(dirname "$0")/lib.sh"
export CUDA_VISIBLE_DEVICES=-1

mkdir bin
export PATH=$PWD/bin:$PATH
printf '#!/bin/sh\nexit 9\n' >bin/nvidia-smi
chmod +x bin/nvidia-smi
expect 0 "$MATSQ" selftest --quick
has err 'testing the CPU'
has out '^passed .* list the devices$' 'Every step passed' matsq-selftest.json
for method in gray sliced orbits direct graphs; do has out "^passed .* cpu: verify n = 1..5 by $method$"; done
lacks out '.{81}'
has matsq-selftest.json '^  "passed": true' '^  "version": "' '"os": ' '"compilers": "' '"squares": "13711952"'
refused 2 'has no scores' "$MATSQ" bench --show matsq-selftest.json
refused 2 'report of .selftest.*matsq bench' "$MATSQ" merge matsq-selftest.json
expect 0 "$MATSQ" bench --show matsq-selftest.json "$data/format-1/bench.json"
has err 'matsq-selftest.json is left out'

# A GPU that nvidia-smi shows, and CUDA does not, is a failure and no reason to test the CPU.
printf '#!/bin/sh\necho "Card, 00000000:C1:00.0, 580.65, 210 MHz, 3105 MHz, 405 MHz, 20 W, 450.00 W, 31, 0 %%"\n' >bin/nvidia-smi
private=$PWD/$(uname -n).json
expect 3 "$MATSQ" selftest --quick --output "$private"
has out '^failed .* cuda: verify' 'no GPU can be used'
has "$private" '^  "passed": false' '"power.limit": "450.00 W"' '"temperature.gpu": "31"'
lacks "$private" "$PWD"

env --default-signal "$MATSQ" selftest --backend cpu --output stopped.json >out 2>err &
await grep -qs '1..5 by gray' out
kill -INT $!
wait $!
(($? == 130)) || fail "Ctrl-C did not give status 130"
has out 'was interrupted'
has stopped.json '^  "passed": false' '"outcome": "passed"' '"outcome": "not run"'

refused 2 'excludes' "$MATSQ" selftest --quick --full
refused 2 'needs a file name' "$MATSQ" selftest --output ''
refused 2 'standard stream' "$MATSQ" selftest --output -
refused 2 'missing/report.json' "$MATSQ" selftest --output missing/report.json
