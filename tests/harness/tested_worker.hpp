// The tests tagged [worker] run once for each back end and instruction set. The environment
// variable MATSQ_TEST_WORKER chooses: portable (the default), avx2, avx512, avx512-simulated, cuda.
#pragma once

#include <memory>
#include <string>

#include "common/worker.hpp"
#include "cpu/instruction_set.hpp"

namespace matsq::test {

struct TestedWorker {
  std::unique_ptr<kernels::Worker> worker;  ///< null if this machine cannot run it
  std::string description;                  ///< or the reason why not
};

TestedWorker make_tested_worker();

/// The AVX-512 source with its instructions emulated.
const kernels::cpu::InnerLoops& simulated_avx512_loops();

}  // namespace matsq::test
