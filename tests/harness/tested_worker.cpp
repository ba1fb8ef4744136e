#include "harness/tested_worker.hpp"

#include <cstdlib>

#include "cpu/cpu_worker.hpp"
#include "cuda/cuda_backend.hpp"

namespace matsq::test {

TestedWorker make_tested_worker() {
  constexpr int gray_threads = 3;
  const char* variable = std::getenv("MATSQ_TEST_WORKER");
  const std::string name = variable == nullptr ? "portable" : variable;
  if (name == "cuda") {
    const kernels::cuda::Survey survey = kernels::cuda::survey_gpus();
    if (survey.gpus.empty()) return {nullptr, survey.problem};
    return {kernels::cuda::make_worker(survey.gpus[0]), survey.gpus[0].name};
  }
  if (name == "avx512-simulated") {
    return {kernels::cpu::make_worker(simulated_avx512_loops(), gray_threads), name};
  }
  for (const kernels::cpu::InstructionSet& set : kernels::cpu::instruction_sets()) {
    if (name == set.name && set.available) {
      return {kernels::cpu::make_worker(*set.loops, gray_threads), name};
    }
  }
  return {nullptr, "this CPU lacks " + name};
}

}  // namespace matsq::test
