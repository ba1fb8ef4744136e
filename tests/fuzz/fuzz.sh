#!/usr/bin/env bash
# Fuzzes each parser for SECONDS, with the build of the preset `fuzzers`.
# Usage: fuzz.sh SECONDS [PARSER...]
# What it finds goes to tests/data/fuzz/, where the tests replay it.
set -euo pipefail
cd "$(dirname "$0")/../.."

parsers=("${@:2}")
((${#parsers[@]})) || parsers=(matrix b_file checkpoint result bench)
for parser in "${parsers[@]}"; do
  corpus=build-fuzzers/corpus/$parser
  mkdir -p "$corpus"
  MATSQ_FUZZ_PARSER=$parser build-fuzzers/matsq_fuzzer -max_total_time="$1" -max_len=4096 -timeout=10 \
    -artifact_prefix="tests/data/fuzz/$parser-" "$corpus" tests/data/{fuzz,format-?,inputs} \
    2>"$corpus.log" || { tail -n 40 "$corpus.log" && exit 1; }
  echo "$parser: $(tail -n 1 "$corpus.log")"
done
