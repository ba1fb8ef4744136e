// Rates as bars.
#pragma once

#include "bench/report/report.hpp"

namespace matsq::benchmark {

struct Bar {
  std::string device;
  std::string workload;
  Score score;
  bool is_grey;
};

enum class Scale { linear, logarithmic };

/// `bars` are not empty, and `grey` says what the grey ones are.
std::string bar_chart(const std::vector<std::string>& titles, const std::vector<Bar>& bars,
                      Scale scale, const std::string& grey);

}  // namespace matsq::benchmark
