// One report as text.
#include <cmath>
#include <matsq/table.hpp>

#include "report/benchmark/report.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

using benchmark::ratio_text;
using benchmark::Report;
using benchmark::Score;

std::string remark_on(const Report& report, const Score& score) {
  if (const Score* smaller = report.scored(score.device, score.smaller)) {
    return fmt::format("grows as n^{:.1f}", std::log2(score.cost() / smaller->cost()));
  }
  std::string remark;
  if (score.projects_to_n != 0) {
    const int n = score.projects_to_n;
    remark = fmt::format("projected: {} for all of n = {}",
                         format_duration(std::ldexp(score.cost(), n * n)), n);
  }
  if (!score.setup.empty()) remark += "; " + score.setup;
  return remark;
}

Cells cells_of_score(const Report& report, const Score& score) {
  const std::string name = "  " + score.key.name();
  if (!score.is_scored()) return {name, "", "", "", "", "", "no score: " + score.no_score};
  const Score* bit_setting = report.scored(score.device, score.bit_setting);
  const Score* baseline = report.scored("cpu", score.baseline);
  const bool has_rate = score.matrices > 0;
  return {name,
          has_rate ? fmt::format("{:.2e}", 1 / score.cost()) : "",
          has_rate ? fmt::format("{:.3g} ns", 1e9 * score.cost()) : format_duration(score.cost()),
          spread_text(score),
          bit_setting != nullptr ? ratio_text(score.cost() / bit_setting->cost()) : "",
          baseline != nullptr ? ratio_text(baseline->cost() / score.cost()) : "",
          remark_on(report, score)};
}

}  // namespace

std::string BenchReport::tables() const {
  const Report& report = contents();
  if (report.scores.empty()) {
    refuse("{} has no scores; a self-test with --quick measures none", name());
  }
  std::string text = fmt::format("{}, {}, workloads version {}\n", printable(report.origin()),
                                 printable(report.compiler), report.workloads);
  for (const benchmark::BenchDevice& device : report.measured_devices()) {
    std::vector<Cells> rows{
        {"  workload", "matrices/s", "median", "spread", "time/baseline", "speed-up"}};
    for (const Score& score : report.scores) {
      if (score.device == device.id) rows.push_back(cells_of_score(report, score));
    }
    text += fmt::format("\n{}\n{}", printable(device.title()), table_text(rows, "<>>>>><"));
  }
  return text +
         "\nThe rows named \"limit\" are the bit-setting baseline, which only sets ready-made "
         "bits.\n"
         "The speed-up is over the paper's walk, or for the formula and graphs over the slower "
         "way.\n";
}

}  // namespace matsq
