#include <fmt/format.h>

#include "bench/suites/formula_baselines.hpp"
#include "bench/suites/suites.hpp"
#include "support/clock.hpp"

namespace matsq::benchmark {
namespace {

/// Times the product on one thread and a baseline. Each checks the other.
template <class Baseline>
void measure_against(BenchRun& run, const char* way, int last, const Baseline& baseline) {
  const Key slower{way, fmt::format("{} terms", last)};
  std::vector<Integer> expected;
  run.measure({slower}, [&](int) {
    const Stopwatch stopwatch;
    expected = baseline(last);
    return Sample{stopwatch.seconds()};
  });
  run.measure({{"formula", slower.variant, Team::one}, {}, slower}, [&](int) {
    const Stopwatch stopwatch;
    const std::vector<Integer> terms = formula({}, last, run.quiet(), 1);
    return Sample{stopwatch.seconds(), 0, terms == expected};
  });
  if (run.scores.back().wrong) run.mark_wrong(slower);
}

}  // namespace

void formula_on_cpu(BenchRun& run) {
  const auto by_partitions = [&](int last) {
    return terms_by_partitions(false, last, run.quiet());
  };
  const auto in_rationals = [&](int last) { return terms_in_rationals({}, last, run.quiet()); };
  measure_against(run, "paper's partitions", 40, by_partitions);
  measure_against(run, "GMP rationals", 80, in_rationals);
  if (!run.full()) return;
  measure_against(run, "paper's partitions", 60, by_partitions);
  measure_against(run, "GMP rationals", 200, in_rationals);
}

}  // namespace matsq::benchmark
