#include <fmt/format.h>

#include <set>

#include "graphs/graphs.hpp"
#include "graphs/nauty_form.hpp"
#include "suites.hpp"
#include "support/clock.hpp"

namespace matsq::benchmark {
namespace {

using kernels::graphs::nauty_classifier;

void measure_ring(BenchRun& run, Ring ring, int n, bool with_nauty) {
  const auto count_by = [=](kernels::graphs::Classifier* classifier, int threads) {
    kernels::ClassControl control;
    return count_classes_by(classifier, {n, kernel_ring(ring), threads}, control);
  };
  // Each search checks its own weights, and all must find the same.
  std::optional<u64> squares;
  const auto workload = [&](Score score, kernels::graphs::Classifier* classifier, int threads) {
    return BenchRun::Workload{std::move(score), [=, &squares](int) {
                                const Stopwatch stopwatch;
                                try {
                                  const kernels::ClassCount found = count_by(classifier, threads);
                                  squares = squares.value_or(found.squares);
                                  return Sample{stopwatch.seconds(),
                                                static_cast<double>(found.visited),
                                                found.squares == squares};
                                } catch (const kernels::SelfCheckFailed&) {
                                  return Sample{0, 0, false};
                                }
                              }};
  };

  const std::string name = fmt::format("graphs, {}, n = {}", name_of(ring), n);
  const Score by_nauty{"cpu", name + ", by nauty"};
  std::vector<BenchRun::Workload> workloads;
  if (with_nauty && nauty_classifier() != nullptr) {
    workloads.push_back(workload(by_nauty, nauty_classifier(), 1));
  } else if (with_nauty) {
    run.scores.emplace_back(by_nauty).withhold("this matsq was built without nauty");
  }
  for (const int threads : std::set{1, run.threads()}) {
    workloads.push_back(workload({"cpu", on_threads(name, threads), "", by_nauty.name},
                                 kernels::graphs::classify, threads));
  }
  run.measure_in_turns(std::move(workloads));
}

}  // namespace

void measure_graphs(BenchRun& run) {
  measure_ring(run, Ring::boolean, 5, true);
  if (run.full()) measure_ring(run, Ring::boolean, 6, true);
  measure_ring(run, Ring::integer, 6, true);
  measure_ring(run, Ring::integer, 7, run.full());
}

}  // namespace matsq::benchmark
