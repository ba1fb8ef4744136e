#include "bench/report/score.hpp"

#include <algorithm>

namespace matsq::benchmark {

std::string Key::name() const {
  return subject + (variant.empty() ? "" : ", " + variant) +
         (team == Team::unstated ? ""
          : team == Team::one    ? ", 1 thread"
                                 : ", all threads");
}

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

}  // namespace matsq::benchmark
