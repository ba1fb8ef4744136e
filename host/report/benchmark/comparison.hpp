// Which rows of two reports are alike.
#pragma once

#include "report/benchmark/report.hpp"

namespace matsq::benchmark {

struct LikeScores {
  std::optional<Score> before;
  Score after;
};

struct DevicePair {
  BenchDevice before;
  BenchDevice after;
  std::vector<LikeScores> rows;  ///< one for each score of `after`
};

/// Each device of either report with the most similar of the other. Throws Failure::bad_input if
/// no workloads are alike, or this release cannot tell which.
std::vector<DevicePair> pair_devices(const BenchReport& old_report, const BenchReport& new_report);

}  // namespace matsq::benchmark
