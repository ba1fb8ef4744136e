// A benchmark report, and its JSON. docs/formats.md describes the fields.
#pragma once

#include "bench/report/score.hpp"

namespace matsq::benchmark {

struct BenchDevice {
  std::string id;  ///< as in Score::device
  std::string description;
  bool emulated = false;
  std::string driver{};  ///< empty for the CPU

  std::string title() const { return id + ": " + description + (emulated ? " (EMULATED)" : ""); }
};

struct BenchReport {
  int workloads = workload_version;
  std::string version;
  std::string commit;
  std::string compiler;
  std::string driver;  ///< of the first GPU, if there is one
  std::vector<std::string> arguments;
  std::vector<BenchDevice> devices;
  std::vector<Score> scores;
  std::string date{};  ///< empty in old reports

  std::string origin() const {
    return "matsq " + version + " (" + commit + ")" + (date.empty() ? "" : ", " + date);
  }
  /// Null unless it is there and has a score.
  const Score* scored(const std::string& device, const std::optional<Key>& key) const;
  /// Those that have any row.
  std::vector<BenchDevice> measured_devices() const;
};

/// Such as "1.25x".
std::string ratio_text(double ratio);

std::string report_json(const BenchReport& report);
BenchReport parse_report(const Input& input);

}  // namespace matsq::benchmark
