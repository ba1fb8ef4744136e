#include "score.hpp"

#include <algorithm>

#include "common/worker.hpp"
#include "support/clock.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"

namespace matsq::benchmark {

/// A report keeps every sample.
constexpr int most_samples = 200;

double Score::median() const {
  std::vector<double> sorted = seconds;
  std::ranges::sort(sorted);
  return (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
}

double Score::spread() const {
  std::vector<double> sorted = seconds;
  std::ranges::sort(sorted);
  const std::size_t quarter = sorted.size() / 4;
  return (sorted[sorted.size() - 1 - quarter] - sorted[quarter]) / median();
}

void Score::withhold(std::string reason) {
  seconds.clear();
  if (no_score.empty()) no_score = std::move(reason);
}

void Score::mark_wrong() {
  wrong = true;
  withhold("wrong answer");
}

bool BenchRun::wants(std::string_view suite) const {
  return request_.suites.empty() || std::ranges::count(request_.suites, suite) > 0;
}

int BenchRun::threads() const { return request_.threads.value_or(usable_cores()); }

void BenchRun::measure(Score score, const std::function<Sample(int)>& sample) {
  measure_in_turns({{std::move(score), sample}});
}

void BenchRun::measure_in_turns(std::vector<Workload> workloads) {
  const double limit = request_.time_limit * static_cast<double>(workloads.size());
  const Stopwatch stopwatch;
  const auto is_settled = [&](const Workload& workload) {
    const Score& score = workload.score;
    // A machine's slow spells last longer than a few samples do.
    return !score.no_score.empty() || (score.seconds.size() >= 9 && score.spread() <= 0.02 &&
                                       stopwatch.seconds() >= limit / 4);
  };
  for (int round = 0; round <= most_samples; ++round) {
    for (Workload& workload : workloads) {
      take_sample(workload, round, std::min(1.0, stopwatch.seconds() / (limit + 1e-9)));
    }
    if (stopwatch.seconds() >= limit || std::ranges::all_of(workloads, is_settled)) break;
    if (round > 0) continue;
    for (Workload& workload : workloads) workload.score.seconds.clear();
  }
  for (Workload& workload : workloads) scores.push_back(std::move(workload.score));
}

void BenchRun::take_sample(Workload& workload, int number, double fraction_done) {
  Score& score = workload.score;
  if (!score.no_score.empty()) return;
  throw_if_cancelled(observer_);
  if (observer_.on_progress) {
    observer_.on_progress({score.device + ", " + score.name, fraction_done, {}, {}});
  }
  try {
    const Sample taken = workload.sample(number);
    score.matrices = taken.matrices;
    score.seconds.push_back(taken.seconds);
    if (!taken.right) score.mark_wrong();
  } catch (const kernels::DeviceError& error) {
    score.withhold(error.what());
  }
}

}  // namespace matsq::benchmark
