// The functions of the public API that take and give reports as JSON text.
#include <fmt/ranges.h>

#include <matsq/bench.hpp>

#include "support/errors.hpp"

namespace matsq {
namespace {

std::vector<BenchReport> read_each(const std::vector<Input>& reports) {
  return {reports.begin(), reports.end()};
}

}  // namespace

std::string bench(const BenchRequest& request, const Observer& observer) {
  return run_benchmark(request, observer).json();
}

std::string bench_tables(const Input& report) { return BenchReport(report).tables(); }

std::string bench_summary(const Input& report) { return BenchReport(report).summary(); }

std::string bench_headlines(const std::vector<Input>& reports) {
  return headlines_text(read_each(reports));
}

std::string bench_headlines_csv(const std::vector<Input>& reports) {
  return headlines_csv(read_each(reports));
}

std::string bench_headlines_chart(const std::vector<Input>& reports) {
  return headlines_chart(read_each(reports));
}

Input bench_filtered(const Input& report, const std::vector<std::string>& suites) {
  const std::optional<BenchReport> kept = BenchReport(report).filtered({suites});
  if (!kept) refuse("{} has no rows of {}", report.name, fmt::join(suites, " or "));
  return {report.name, kept->json() + "\n"};
}

std::string bench_comparison(const Input& old_report, const Input& new_report) {
  const BenchReport before(old_report);
  return comparison_text(before, BenchReport(new_report));
}

std::string bench_chart(const Input& report) { return BenchReport(report).chart(); }

std::string bench_chart(const Input& old_report, const Input& new_report) {
  const BenchReport before(old_report);
  return comparison_chart(before, BenchReport(new_report));
}

std::vector<std::string> bench_failures(const Input& report) {
  return BenchReport(report).failures();
}

std::vector<std::string> bench_wrong_answers(const Input& report) {
  return BenchReport(report).wrong_answers();
}

}  // namespace matsq
