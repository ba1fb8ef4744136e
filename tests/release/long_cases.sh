#!/usr/bin/env bash
# Runs the Catch2 cases that are too long for `./run test`, which must have built them. It takes
# about a minute, and needs an OpenCL device with 9 GiB, for which PoCL on the CPU will do.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

MATSQ_TEST_WORKER=opencl build/matsq_tests '[long]'
