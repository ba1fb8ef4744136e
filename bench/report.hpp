// A benchmark report, and its JSON. docs/formats.md describes the fields.
#pragma once

#include "score.hpp"

namespace matsq::benchmark {

struct BenchDevice {
  std::string id;  ///< as in Score::device
  std::string description;
  bool emulated = false;
};

struct BenchReport {
  int workloads = workload_version;
  std::string version;
  std::string commit;
  std::string compiler;
  std::string driver;  ///< empty without one
  std::vector<std::string> arguments;
  std::vector<BenchDevice> devices;
  std::vector<Score> scores;

  /// Null unless it is there and has a score.
  const Score* scored(const std::string& device, const std::string& name) const;
};

std::string report_json(const BenchReport& report);
BenchReport parse_report(const Input& input);

}  // namespace matsq::benchmark
