// Measuring this machine. docs/performance.md describes the workloads.
#pragma once

#include <matsq/count.hpp>
#include <vector>

namespace matsq {

struct BenchRequest {
  /// Any of "sliced", "gray", "orbits", "direct", "formula" and "sqrt". Empty means all.
  std::vector<std::string> suites;
  Backend backend = Backend::automatic;  ///< here: the CPU and every GPU
  bool full = false;                     ///< adds the workloads that take minutes
  std::vector<std::string> arguments;    ///< recorded in the report
};

/// Runs the benchmark, and returns the report as JSON. A workload that gives a wrong answer gets
/// no score, and is listed by bench_wrong_answers().
std::string bench(const BenchRequest& request, const Observer& observer = {});

/// A report as tables. Throws Failure::bad_input for anything but a report.
std::string bench_tables(const Input& report);

/// The ratios between two reports, marked where they are beyond the noise.
std::string bench_comparison(const Input& old_report, const Input& new_report);

/// A chart of the enumeration rates in a report, as SVG.
std::string bench_chart(const Input& report);

/// The names of the workloads that gave a wrong answer.
std::vector<std::string> bench_wrong_answers(const Input& report);

}  // namespace matsq
