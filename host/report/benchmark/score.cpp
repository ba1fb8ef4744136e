#include "report/benchmark/score.hpp"

#include <algorithm>

namespace matsq::benchmark {

std::string Key::name() const {
  std::string name = subject;
  if (!variant.empty()) name += ", " + variant;
  if (team != Team::unstated) name += team == Team::one ? ", 1 thread" : ", all threads";
  return name;
}

double Score::median() const {
  std::vector<double> sorted = seconds;
  std::ranges::sort(sorted);
  return (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
}

std::pair<double, double> Score::inner_range() const {
  std::vector<double> sorted = seconds;
  std::ranges::sort(sorted);
  const std::size_t quarter = sorted.size() / 4;
  return {sorted[quarter], sorted[sorted.size() - 1 - quarter]};
}

double Score::spread() const {
  const auto [shortest, longest] = inner_range();
  return (longest - shortest) / median();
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
