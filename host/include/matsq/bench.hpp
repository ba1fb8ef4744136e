// Measuring this machine. docs/performance.md describes the workloads.
#pragma once

#include <matsq/count.hpp>
#include <vector>

namespace matsq {

std::vector<std::string> bench_suites();

struct BenchRequest {
  /// Any of bench_suites(). Empty means all.
  std::vector<std::string> suites;
  Backend backend = Backend::automatic;  ///< here: the CPU and every GPU
  bool full = false;                     ///< adds the workloads that take minutes
  std::vector<std::string> arguments;    ///< recorded in the report
  std::vector<int> devices;              ///< only these of the back end, and not the CPU
  std::optional<int> threads;            ///< for the rows of "all threads"
  /// Each workload is repeated until its times agree, or for about this many seconds.
  double time_limit = 2;
  bool headlines_only = false;  ///< just `gray` and `sliced` at n = 6, with all threads
  /// On each device. A workload with larger tables is left out.
  std::optional<std::uint64_t> memory_bytes{};
};

/// Runs the benchmark, and returns the report as JSON. A workload that gives a wrong answer gets
/// no score, and is listed by bench_wrong_answers().
std::string bench(const BenchRequest& request, const Observer& observer = {});

/// A report as tables. Throws Failure::bad_input for anything but a report.
std::string bench_tables(const Input& report);

/// For each device, a Markdown row for the table in docs/gpu.md, and then a headline.
std::string bench_summary(const Input& report);

/// The headlines of any reports side by side: as a table, as CSV, and as bars in SVG.
std::string bench_headlines(const std::vector<Input>& reports);
std::string bench_headlines_csv(const std::vector<Input>& reports);
std::string bench_headlines_chart(const std::vector<Input>& reports);

/// A report with only those suites, and the rows to which they are compared.
Input bench_filtered(const Input& report, const std::vector<std::string>& suites);

/// The ratios between like workloads of two reports, from any devices and machines, marked where
/// they are beyond the noise. Throws Failure::bad_input if none are alike.
std::string bench_comparison(const Input& old_report, const Input& new_report);

/// A chart of the enumeration rates in a report, as SVG.
std::string bench_chart(const Input& report);
std::string bench_chart(const Input& old_report, const Input& new_report);

/// For each device that failed or hung, its name and why.
std::vector<std::string> bench_failures(const Input& report);

/// The names of the workloads that gave a wrong answer.
std::vector<std::string> bench_wrong_answers(const Input& report);

}  // namespace matsq
