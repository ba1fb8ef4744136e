#include "graphs/graphs.hpp"

#include <fmt/format.h>

#include "bench/suites/suites.hpp"
#include "graphs/nauty_form.hpp"
#include "support/clock.hpp"

namespace matsq::benchmark {
namespace {

using kernels::graphs::nauty_form_finder;

void measure_ring(BenchRun& run, Ring ring, int n, bool with_nauty) {
  const auto count_by = [=](kernels::graphs::FormFinder* find_form, int threads) {
    kernels::graphs::SearchControl control;
    return count_squares_by(find_form, {n, kernel_ring(ring), threads}, control);
  };
  // Each search checks its own weights, and all must find the same.
  std::optional<u64> squares;
  const auto workload = [&](Score score, kernels::graphs::FormFinder* find_form, int threads) {
    return BenchRun::Workload{
        std::move(score), [=, &squares](int) {
          const Stopwatch stopwatch;
          try {
            const kernels::graphs::SearchCount found = count_by(find_form, threads);
            squares = squares.value_or(found.squares);
            return Sample{stopwatch.seconds(), static_cast<double>(found.visited),
                          found.squares == squares};
          } catch (const kernels::graphs::SelfCheckFailed&) {
            return Sample{0, 0, false};
          }
        }};
  };

  const std::string variant = fmt::format("{}, n = {}", name_of(ring), n);
  const Score by_nauty{{"graphs", variant + ", by nauty"}};
  std::vector<BenchRun::Workload> workloads;
  if (with_nauty && nauty_form_finder() != nullptr) {
    workloads.push_back(workload(by_nauty, nauty_form_finder(), 1));
  } else if (with_nauty) {
    run.withhold(by_nauty, "this matsq was built without nauty");
  }
  for (const int threads : run.teams()) {
    workloads.push_back(workload({{"graphs", variant, team_of(threads)}, {}, by_nauty.key},
                                 kernels::graphs::canonical_form, threads));
  }
  run.measure_in_turns(std::move(workloads));
}

}  // namespace

void graphs_on_cpu(BenchRun& run) {
  measure_ring(run, Ring::boolean, 5, true);
  if (run.full()) measure_ring(run, Ring::boolean, 6, true);
  measure_ring(run, Ring::integer, 6, true);
  measure_ring(run, Ring::integer, 7, run.full());
}

}  // namespace matsq::benchmark
