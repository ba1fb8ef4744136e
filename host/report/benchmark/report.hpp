// A benchmark report, and its JSON. docs/reference/output.md describes the fields.
#pragma once

#include <array>

#include "report/benchmark/score.hpp"

namespace matsq::benchmark {

struct BenchDevice {
  std::string id;  ///< as in Score::device
  std::string description;
  bool emulated = false;
  std::string driver{};  ///< empty for the CPU

  std::string own_name{};     ///< with which the description starts; empty in old reports
  std::string pci_address{};  ///< empty if it is not known

  Backend backend() const;
  /// Also one that OpenCL offers as a device.
  bool is_cpu() const;
  std::string name() const { return own_name.empty() ? id + ": " + model() : own_name; }
  /// Such as "NVIDIA T4", whatever its number.
  std::string model() const;
  std::string title() const;
};

struct Report {
  int workloads = workload_version;
  std::string version;
  std::string commit;
  std::string compiler;
  std::string driver;  ///< of the first GPU, if there is one
  std::vector<std::string> arguments;
  std::vector<BenchDevice> devices;
  std::vector<Score> scores;
  std::string date{};   ///< empty in old reports
  std::string label{};  ///< empty unless the user gave one

  std::string origin() const {
    return "matsq " + version + " (" + commit + ")" + (date.empty() ? "" : ", " + date);
  }
  /// Null unless it is there and has a score.
  const Score* scored(const std::string& device, const std::optional<Key>& key) const;
  const BenchDevice& device_of(const Score& score) const;
  /// Those that have any row.
  std::vector<BenchDevice> measured_devices() const;
};

/// The rate of a method at n = 6 on a whole device.
struct Headline {
  BenchDevice device;
  Score score;

  double rate() const { return 1 / score.cost(); }
  double seconds_for_six() const;
  bool is_projected() const;
  /// Why it is not fit to print as it is; empty if nothing is known against it.
  std::string caveat() const;
};

/// With the report that it is from.
struct ReportedHeadline : Headline {
  std::string report_name;
  bool has_label;
  std::string version;
  std::string date;
};

/// Reports that have none are left out. Refuses a list in which no report has one.
std::vector<ReportedHeadline> headlines_in(const std::vector<BenchReport>& reports);

/// By device, and for each by method.
std::vector<Headline> headlines_of(const Report& report);
/// Every vendor's GPU runs the first.
inline constexpr std::array headline_methods{"gray", "sliced"};

/// Such as "4%", or "-" for a single run.
std::string spread_text(const Score& score);

/// Such as "1.25x".
std::string ratio_text(double ratio);

std::string report_json(const Report& report);
Report parse_report(const Input& input);

}  // namespace matsq::benchmark
