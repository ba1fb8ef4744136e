#include "bench/suites/gpu_run.hpp"

#include <matsq/formula.hpp>

#include "bench/limits/gpu.hpp"
#include "plan/field_tables.hpp"
#include "workers/known_answer.hpp"

namespace matsq::benchmark {

std::unique_ptr<kernels::Worker> GpuRun::start(Method method, std::optional<Order> order) const {
  const kernels::Walk& walk = walk_of(method, order);
  std::unique_ptr<kernels::Worker> worker = walk.start(gpu);
  run_known_answers(*worker, walk, walk.shape(sized(6, 4)), powers_over(2, 2));
  return worker;
}

std::optional<Key> GpuRun::measure_limit(const std::string& variant, int table_log) const {
  if (gpu.api != limit_api) return std::nullopt;
  const Key key{"limit", variant};
  const u32 rounds = sized(table_log == shared_table_log ? 4096 : 64, 1);
  run.measure({key}, [&](int) {
    const kernels::Outcome outcome =
        set_random_bits(gpu, sized(table_log, std::min(table_log, 20)), rounds);
    const kernels::Tally& tally = outcome.tally;
    return Sample{outcome.seconds, static_cast<double>(tally.matrices),
                  tally.squares > 0 && tally.squares <= tally.matrices};
  });
  return key;
}

kernels::Tally by_formula(int n, u32 q, u64 exponent) {
  const auto term = [&](bool invertible) {
    return formula({Family::powers, q, invertible, false, exponent}, n).back().get_ui();
  };
  return {kernels::to_the(q, n * n), term(false), term(true), 0};
}

}  // namespace matsq::benchmark
