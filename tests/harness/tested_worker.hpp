// The tests tagged [worker] run once for each back end and instruction set. The environment
// variable MATSQ_TEST_WORKER chooses one: portable (the default), avx2, avx512, simulated-avx512,
// cuda, opencl, or in a program that is linked with the simulator, simulated-cuda.
#pragma once

#include "common/plain.hpp"
#include "engine/plan/choices.hpp"

namespace matsq::test {

struct TestedDevice {
  std::optional<kernels::cpu::Cores> cores;
  std::optional<kernels::Gpu> gpu;
  std::string description;  ///< or, without either, why this machine cannot run it
};

const TestedDevice& tested_device();

/// Whether the tested device has a worker for that method.
bool tested_device_runs(Method method);

std::unique_ptr<kernels::Worker> make_tested_worker(const kernels::Implementation& implementation);

/// Compares the tally, and the words of the bitset up to a thousand or so.
void check_against(kernels::Worker& worker, const kernels::UnitBits& unit,
                   const kernels::PlainBits& plain);

// The AVX-512 source with its instructions emulated.
kernels::cpu::TallyWords tally_with_simulated_avx512;
std::unique_ptr<kernels::Worker> slice_worker_with_simulated_avx512();

}  // namespace matsq::test
