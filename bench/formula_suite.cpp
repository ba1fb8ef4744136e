#include <fmt/format.h>

#include "formula_baselines.hpp"
#include "suites.hpp"
#include "support/clock.hpp"

namespace matsq::benchmark {
namespace {

/// Times the product on one thread and a baseline. Each checks the other.
template <class Baseline>
void measure_against(BenchRun& run, const char* way, int last, const Baseline& baseline) {
  const std::string baseline_name = fmt::format("{}, {} terms", way, last);
  std::vector<Integer> expected;
  run.measure({"cpu", baseline_name}, [&](int) {
    const Stopwatch stopwatch;
    expected = baseline(last);
    return Sample{stopwatch.seconds()};
  });
  const Score score{"cpu", on_threads(fmt::format("formula, {} terms", last), 1), "",
                    baseline_name};
  run.measure(score, [&](int) {
    const Stopwatch stopwatch;
    const std::vector<Integer> terms = formula({}, last, run.quiet(), 1);
    return Sample{stopwatch.seconds(), 0, terms == expected};
  });
  if (run.scores.back().wrong) run.scores[run.scores.size() - 2].mark_wrong();
}

}  // namespace

void measure_formula(BenchRun& run) {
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
