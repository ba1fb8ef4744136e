// A report as tables, as a comparison and as a chart.
#include <algorithm>
#include <cmath>

#include "formats/svg.hpp"
#include "report.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

using benchmark::BenchDevice;
using benchmark::BenchReport;
using benchmark::Score;

/// Runs of one benchmark vary less among themselves than from one benchmark to the next.
constexpr double least_noise = 0.05;

std::string ratio_text(double ratio) {
  return ratio < 99.5 ? fmt::format("{:.3g}x", ratio) : fmt::format("{:.0f}x", ratio);
}

std::string score_line(const BenchReport& report, const Score& score) {
  if (!score.is_scored()) return fmt::format("  {:36}  no score: {}\n", score.name, score.no_score);
  const Score* limit = report.scored(score.device, score.limit);
  const Score* baseline = report.scored("cpu", score.baseline);
  std::string remark;
  if (score.projects_to_n != 0) {
    const int n = score.projects_to_n;
    remark = fmt::format("projected: {} for all of n = {}",
                         format_duration(std::ldexp(score.cost(), n * n)), n);
  }
  if (const Score* smaller = report.scored(score.device, score.smaller)) {
    remark = fmt::format("grows as n^{:.1f}", std::log2(score.cost() / smaller->cost()));
  }
  std::string line =
      fmt::format("  {:36}  {:>10}  {:>9}  {:>6}  {:>10}  {:>8}  {}", score.name,
                  score.matrices > 0 ? fmt::format("{:.2e}", 1 / score.cost()) : "",
                  score.matrices > 0 ? fmt::format("{:.3g} ns", 1e9 * score.cost())
                                     : format_duration(score.cost()),
                  score.seconds.size() > 1 ? fmt::format("{:.0f}%", 100 * score.spread()) : "-",
                  limit != nullptr ? ratio_text(score.cost() / limit->cost()) : "",
                  baseline != nullptr ? ratio_text(baseline->cost() / score.cost()) : "", remark);
  return line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
}

std::string device_title(const BenchDevice& device) {
  return fmt::format("{}: {}{}", device.id, device.description,
                     device.emulated ? " (EMULATED)" : "");
}

}  // namespace

std::string bench_tables(const Input& report) {
  const BenchReport parsed = benchmark::parse_report(report);
  std::string text = fmt::format("matsq {} ({}), {}, workloads version {}\n", parsed.version,
                                 parsed.commit, parsed.compiler, parsed.workloads);
  for (const BenchDevice& device : parsed.devices) {
    if (std::ranges::count(parsed.scores, device.id, &Score::device) == 0) continue;
    text +=
        fmt::format("\n{}\n  {:36}  {:>10}  {:>9}  {:>6}  {:>10}  {:>8}\n", device_title(device),
                    "workload", "matrices/s", "median", "spread", "time/limit", "speed-up");
    for (const Score& score : parsed.scores) {
      if (score.device == device.id) text += score_line(parsed, score);
    }
  }
  return text + "\nThe speed-up is over the paper's walk, or for the formula over the row above.\n";
}

std::string bench_comparison(const Input& old_report, const Input& new_report) {
  const BenchReport before = benchmark::parse_report(old_report);
  const BenchReport after = benchmark::parse_report(new_report);
  if (before.workloads != after.workloads) {
    refuse("{} has workloads of version {} and {} of version {}, which do not compare",
           old_report.name, before.workloads, new_report.name, after.workloads);
  }
  std::string text =
      fmt::format("Speed relative to {} (commit {}):\n", old_report.name, before.commit);
  for (const Score& score : after.scores) {
    if (!score.is_scored()) continue;
    std::string outcome = "no earlier score";
    if (const Score* old = before.scored(score.device, score.name)) {
      const double ratio = old->cost() / score.cost();
      const double noise = std::max(least_noise, (old->spread() + score.spread()) / 2);
      const char* change = ratio > 1 ? "* faster" : "* slower";
      outcome = fmt::format("{:>7}  {}", ratio_text(ratio),
                            std::max(ratio, 1 / ratio) > 1 + noise ? change : "within the noise");
    }
    text += fmt::format("  {:6} {:36}  {}\n", score.device, score.name, outcome);
  }
  return text;
}

std::string bench_chart(const Input& report) {
  BenchReport parsed = benchmark::parse_report(report);
  std::erase_if(parsed.scores, [](const Score& s) { return !s.is_scored() || s.matrices < 1; });
  if (parsed.scores.empty()) refuse("{} has no rates to draw", report.name);
  const auto decade = [](const Score& score) { return -std::log10(score.cost()); };
  const auto [slowest, fastest] = std::ranges::minmax(parsed.scores, {}, decade);
  const int lowest = static_cast<int>(std::floor(decade(slowest) - 0.1));
  const int highest = static_cast<int>(std::ceil(decade(fastest)));

  constexpr double left = 290;
  constexpr double width = 500;
  constexpr double row_height = 24;
  const double top = 40 + 18 * static_cast<double>(parsed.devices.size());
  const double bottom = top + row_height * static_cast<double>(parsed.scores.size());
  const auto x = [&](double value) { return left + width * (value - lowest) / (highest - lowest); };
  Svg svg(left + width + 80, bottom + 55, "Matrices a second");
  double y = 24;
  for (const BenchDevice& device : parsed.devices) {
    svg.text({left, y}, device_title(device), "start");
    y += 18;
  }
  for (int level = lowest; level <= highest; ++level) {
    svg.line({x(level), top}, {x(level), bottom}, Svg::grid_colour);
    svg.text({x(level), bottom + 18}, fmt::format("1e{}", level), "middle");
  }
  svg.text({left + width / 2, bottom + 40}, "matrices a second (logarithmic); grey: references",
           "middle");
  y = top;
  for (const Score& score : parsed.scores) {
    const double end = x(decade(score));
    svg.box({left, y + 4}, {end - left, row_height - 8},
            score.baseline.empty() ? Svg::reference_colour : Svg::data_colour);
    svg.text({left - 8, y + 16}, score.device + ", " + score.name, "end");
    svg.text({end + 6, y + 16}, fmt::format("{:.2e}", 1 / score.cost()), "start");
    y += row_height;
  }
  return svg.finish();
}

std::vector<std::string> bench_wrong_answers(const Input& report) {
  std::vector<std::string> names;
  for (const Score& score : benchmark::parse_report(report).scores) {
    if (score.wrong) names.push_back(score.device + ", " + score.name);
  }
  return names;
}

}  // namespace matsq
