// One report as text.
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "bench/report/report.hpp"
#include "bench/suites/suites.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

using benchmark::BenchDevice;
using benchmark::BenchReport;
using benchmark::ratio_text;
using benchmark::Score;

std::string score_line(const BenchReport& report, const Score& score) {
  if (!score.is_scored())
    return fmt::format("  {:37}  no score: {}\n", score.key.name(), score.no_score);
  const Score* limit = report.scored(score.device, score.limit);
  const Score* baseline = report.scored("cpu", score.baseline);
  std::string remark;
  if (score.projects_to_n != 0) {
    const int n = score.projects_to_n;
    remark = fmt::format("projected: {} for all of n = {}",
                         format_duration(std::ldexp(score.cost(), n * n)), n);
  }
  if (!score.setup.empty()) remark += "; " + score.setup;
  if (const Score* smaller = report.scored(score.device, score.smaller)) {
    remark = fmt::format("grows as n^{:.1f}", std::log2(score.cost() / smaller->cost()));
  }
  std::string line = fmt::format(
      "  {:37}  {:>10}  {:>9}  {:>6}  {:>10}  {:>8}  {}", score.key.name(),
      score.matrices > 0 ? fmt::format("{:.2e}", 1 / score.cost()) : "",
      score.matrices > 0 ? fmt::format("{:.3g} ns", 1e9 * score.cost())
                         : format_duration(score.cost()),
      spread_text(score), limit != nullptr ? ratio_text(score.cost() / limit->cost()) : "",
      baseline != nullptr ? ratio_text(baseline->cost() / score.cost()) : "", remark);
  return line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
}

}  // namespace

std::string bench_tables(const Input& report) {
  const BenchReport parsed = benchmark::parse_report(report);
  std::string text = fmt::format("{}, {}, workloads version {}\n", parsed.origin(), parsed.compiler,
                                 parsed.workloads);
  for (const BenchDevice& device : parsed.measured_devices()) {
    text += fmt::format("\n{}\n  {:37}  {:>10}  {:>9}  {:>6}  {:>10}  {:>8}\n", device.title(),
                        "workload", "matrices/s", "median", "spread", "time/limit", "speed-up");
    for (const Score& score : parsed.scores) {
      if (score.device == device.id) text += score_line(parsed, score);
    }
  }
  return text +
         "\nThe speed-up is over the paper's walk, or for the formula and graphs over the slower "
         "way.\n";
}

Input bench_filtered(const Input& report, const std::vector<std::string>& suites) {
  BenchReport parsed = benchmark::parse_report(report);
  const std::vector<benchmark::Suite> wanted = benchmark::suites_named(suites);
  std::set<std::pair<std::string, std::optional<benchmark::Key>>> kept;
  for (const Score& score : parsed.scores) {
    if (std::ranges::count(wanted, score.key.subject, &benchmark::Suite::name) > 0 ||
        score.key == benchmark::whole_device)
      kept.insert(
          {{score.device, score.key}, {score.device, score.limit}, {"cpu", score.baseline}});
  }
  if (kept.empty()) refuse("{} has no rows of {}", report.name, fmt::join(suites, " or "));
  std::erase_if(parsed.scores, [&](const Score& score) {
    return !kept.contains({score.device, score.key});
  });
  return {report.name, report_json(parsed) + "\n"};
}

std::vector<std::string> bench_failures(const Input& report) {
  const BenchReport parsed = benchmark::parse_report(report);
  std::vector<std::string> lines;
  for (const Score& score : parsed.scores) {
    if (score.key != benchmark::whole_device) continue;
    const auto device = std::ranges::find(parsed.devices, score.device, &BenchDevice::id);
    lines.push_back(device->name() + " failed: " + score.no_score);
  }
  return lines;
}

std::vector<std::string> bench_wrong_answers(const Input& report) {
  std::vector<std::string> names;
  for (const Score& score : benchmark::parse_report(report).scores) {
    if (score.wrong) names.push_back(score.device + ", " + score.key.name());
  }
  return names;
}

}  // namespace matsq
