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
  const auto [fastest, slowest] = std::ranges::minmax(seconds);
  return (slowest - fastest) / median();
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
  try {
    for (int i = repeats > 1 ? 0 : 1; i <= repeats && !score.wrong; ++i) {
      throw_if_cancelled(observer_);
      if (observer_.on_progress) {
        observer_.on_progress({score.device + ", " + score.name, i / (repeats + 1.0), {}, {}});
      }
      const Sample taken = sample(i);
      score.matrices = taken.matrices;
      if (i > 0) score.seconds.push_back(taken.seconds);
      if (!taken.right) score.mark_wrong();
    }
  } catch (const kernels::DeviceError& error) {
    score.withhold(error.what());
  }
  scores.push_back(std::move(score));
}

}  // namespace matsq::benchmark
