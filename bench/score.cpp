#include "score.hpp"

#include <algorithm>

#include "common/worker.hpp"
#include "support/errors.hpp"

namespace matsq::benchmark {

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

void BenchRun::measure(Score score, int repeats, const std::function<Sample(int)>& sample) {
  measure_in_turns({{std::move(score), sample}}, repeats);
}

void BenchRun::measure_in_turns(std::vector<Workload> workloads, int repeats) {
  for (int i = repeats > 1 ? 0 : 1; i <= repeats; ++i) {
    for (auto& [score, sample] : workloads) {
      if (!score.no_score.empty()) continue;
      throw_if_cancelled(observer_);
      if (observer_.on_progress) {
        observer_.on_progress({score.device + ", " + score.name, i / (repeats + 1.0), {}, {}});
      }
      try {
        const Sample taken = sample(i);
        score.matrices = taken.matrices;
        if (i > 0) score.seconds.push_back(taken.seconds);
        if (!taken.right) score.mark_wrong();
      } catch (const kernels::DeviceError& error) {
        score.withhold(error.what());
      }
    }
  }
  for (Workload& workload : workloads) scores.push_back(std::move(workload.score));
}

}  // namespace matsq::benchmark
