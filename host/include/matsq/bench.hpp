// Measuring this machine. docs/reference/performance.md describes the workloads.
#pragma once

#include <matsq/bench_json.hpp>
#include <matsq/count.hpp>
#include <vector>

// This is declared outside the exported part, because its members are not public.
namespace matsq::benchmark {
struct Report;
}

#pragma GCC visibility push(default)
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
  std::string label{};  ///< recorded in the report, such as "300 W limit"
};

/// Which rows of a report to keep.
struct BenchFilter {
  std::vector<std::string> suites{};  ///< with the rows to which they are compared; all
  Backend backend = Backend::automatic;
  std::vector<int> devices{};  ///< GPU numbers; all, and the CPU
};

/// What a benchmark has found.
class BenchReport {
 public:
  /// Reads its JSON, or that of a self-test. Throws Failure::bad_input for anything else.
  explicit BenchReport(const Input& json);
  BenchReport(std::string name, benchmark::Report contents);

  /// Its label if it has one, or else the name of its file, or "this run".
  const std::string& name() const;
  /// The same report with another label.
  BenchReport labelled(const std::string& label) const;
  const benchmark::Report& contents() const { return *contents_; }

  /// None if no row is left.
  std::optional<BenchReport> filtered(const BenchFilter& filter) const;

  /// Whether it has a score of gray or sliced at n = 6.
  bool has_headline() const;
  /// For each device that failed or hung, its name and why.
  std::vector<std::string> failures() const;
  /// The names of the workloads that gave a wrong answer.
  std::vector<std::string> wrong_answers() const;

  std::string json() const;
  std::string tables() const;
  /// Each device's rates at n = 6, with their spread and any caveat.
  std::string headlines() const;
  /// The same as Markdown rows for the table in docs/guides/benchmarking.md, followed by
  /// headlines().
  std::string summary() const;
  /// Its rates of enumeration, as SVG.
  std::string chart() const;

 private:
  std::string name_;
  std::shared_ptr<const benchmark::Report> contents_;
};

/// A workload that gives a wrong answer gets no score, and is among wrong_answers().
BenchReport run_benchmark(const BenchRequest& request, const Observer& observer = {});

/// The headlines of any reports side by side: as a table, as CSV, and as SVG. The chart leaves out
/// CPUs if there are GPUs. Reports without a headline are left out, unless none has one, which is
/// refused.
std::string headlines_text(const std::vector<BenchReport>& reports);
std::string headlines_csv(const std::vector<BenchReport>& reports);
std::string headlines_chart(const std::vector<BenchReport>& reports);

/// The ratios between like workloads of two reports, from any devices and machines: as text, marked
/// where they are beyond the noise, and as SVG. Both throw Failure::bad_input if none are alike.
std::string comparison_text(const BenchReport& old_report, const BenchReport& new_report);
std::string comparison_chart(const BenchReport& old_report, const BenchReport& new_report);

}  // namespace matsq
#pragma GCC visibility pop
