#include "bench/suites/gpu_run.hpp"

#include <matsq/formula.hpp>

#include "bit_setting/bit_setting.hpp"
#include "engine/plan/field_tables.hpp"
#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"

namespace matsq::benchmark {

std::unique_ptr<kernels::Worker> GpuRun::start(Method method, std::optional<Order> order) const {
  const kernels::Implementation& implementation = implementation_of(method, order);
  std::unique_ptr<kernels::Worker> worker = implementation.start(gpu);
  run_known_answers(*worker, implementation, implementation.shape(sized(6, 4)), powers_over(2, 2));
  return worker;
}

bool GpuRun::has_room(const Key& key, u64 bytes) const {
  return gpu.emulated || run.has_room({key}, bytes, room_for_table(gpu));
}

Key GpuRun::measure_bit_setting(const std::string& variant, int table_log) const {
  const bool is_shared = kernels::bit_setting::shared_bytes_of(table_log) > 0;
  Key key{bit_setting_subject, variant};
  const bool is_done = std::ranges::count(run.scores, key, &Score::key) > 0;  // by another suite
  if (is_done || run.headlines_only() || !has_room(key, kernels::bit(table_log - 3))) return key;
  kernels::bit_setting::Loop loop;
  // Doubled until a launch is long enough to time.
  u32 rounds = sized(is_shared ? 1024 : 8, 1);
  const u32 most_rounds = gpu.has_short_loops ? 2048 : 1 << 20;
  run.measure({key}, [&](int number) {
    if (number == 0) {
      loop = kernels::bit_setting::loop_on(gpu, sized(table_log, std::min(table_log, 20)));
    }
    kernels::Outcome outcome = loop(rounds);
    while (number == 0 && !gpu.emulated && outcome.seconds < 0.01 && rounds < most_rounds) {
      rounds *= 2;
      outcome = loop(rounds);
    }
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
