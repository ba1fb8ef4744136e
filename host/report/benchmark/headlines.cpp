// The figures to print: the rate of each device at n = 6, with what qualifies it.
#include <fmt/ranges.h>

#include <cmath>
#include <matsq/table.hpp>

#include "report/benchmark/report.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace benchmark {

double Headline::seconds_for_six() const { return std::ldexp(score.cost(), 36); }

bool Headline::is_projected() const { return score.matrices != std::ldexp(1, 36); }

std::string Headline::caveat() const {
  constexpr double large = 0.1;
  std::vector<std::string> parts;
  if (score.seconds.size() < 3) parts.emplace_back("too few runs to show the spread");
  if (score.spread() > large) parts.emplace_back("the spread is large");
  if (score.other_load > large) {
    parts.push_back(fmt::format("other work took {:.0f}% of the cores", 100 * score.other_load));
  }
  return fmt::format("{}", fmt::join(parts, ", and "));
}

std::vector<Headline> headlines_of(const Report& report) {
  std::vector<Headline> headlines;
  for (const BenchDevice& device : report.devices) {
    for (const char* method : headline_methods) {
      const Score* score = nullptr;
      for (const Team team : {Team::unstated, Team::all, Team::one}) {
        score = score != nullptr ? score : report.scored(device.id, Key{method, "n = 6", team});
      }
      if (score != nullptr) headlines.push_back({device, *score});
    }
  }
  return headlines;
}

std::vector<ReportedHeadline> headlines_in(const std::vector<BenchReport>& reports) {
  if (reports.empty()) refuse("there is no report");
  std::vector<ReportedHeadline> all;
  for (const BenchReport& report : reports) {
    const Report& contents = report.contents();
    for (const Headline& one : headlines_of(contents)) {
      all.push_back({one, report.name(), !contents.label.empty(), contents.version, contents.date});
    }
  }
  if (all.empty()) {
    refuse("{} has no headline: that takes a score of gray or sliced",
           reports.size() == 1 ? reports[0].name() : "each report");
  }
  return all;
}

}  // namespace benchmark

namespace {

using benchmark::Headline;
using benchmark::ReportedHeadline;

std::string time_for_six(const Headline& headline) {
  return format_duration(headline.seconds_for_six()) +
         (headline.is_projected() ? " (projected)" : "");
}

std::string in_markdown(const std::string& text) {
  std::string cell;
  for (const char c : printable(text)) {
    if (is_one_of(c, "\\|`*_[]<>&")) cell += '\\';
    cell += c;
  }
  return cell;
}

}  // namespace

std::string BenchReport::headlines() const {
  std::string text;
  std::string last_device;
  for (const Headline& headline : headlines_of(contents())) {
    if (headline.device.id != last_device) text += printable(headline.device.name()) + "\n";
    last_device = headline.device.id;
    text += fmt::format("  {:6}  {:.2e} matrices/s, spread {}, a(6) in {}\n",
                        headline.score.key.subject, headline.rate(), spread_text(headline.score),
                        time_for_six(headline));
    if (!headline.caveat().empty()) text += fmt::format("  {:6}  but {}\n", "", headline.caveat());
  }
  return text;
}

std::string BenchReport::summary() const {
  if (!has_headline()) return {};
  std::string rows;
  for (const Headline& headline : headlines_of(contents())) {
    std::string spread = spread_text(headline.score);
    if (!headline.caveat().empty()) spread += " (" + headline.caveat() + ")";
    rows += fmt::format("| {} | `{}` | {:.2e} | {} | {} | {} | {} |\n",
                        in_markdown(headline.device.description), headline.score.key.subject,
                        headline.rate(), spread, time_for_six(headline),
                        in_markdown(contents().version), in_markdown(contents().date));
  }
  return "For the table of results in docs/guides/benchmarking.md:\n" + rows + "\n" + headlines();
}

std::string headlines_text(const std::vector<BenchReport>& reports) {
  std::vector<Cells> rows{{"report", "device", "method", "matrices/s", "spread", "a(6)", "matsq"}};
  for (const ReportedHeadline& headline : benchmark::headlines_in(reports)) {
    rows.push_back({headline.report_name, headline.device.name(), headline.score.key.subject,
                    fmt::format("{:.2e}", headline.rate()), spread_text(headline.score),
                    time_for_six(headline), headline.version, headline.caveat()});
  }
  return table_text(rows, "<<<>><<<");
}

std::string headlines_csv(const std::vector<BenchReport>& reports) {
  std::string text =
      csv_line({"report", "device", "method", "matrices_per_second", "spread", "runs", "a6_seconds",
                "projected", "version", "date", "caveat", "backend", "driver"});
  for (const ReportedHeadline& headline : benchmark::headlines_in(reports)) {
    const benchmark::Score& score = headline.score;
    text += csv_line(
        {csv_quoted(headline.report_name), csv_quoted(headline.device.name()), score.key.subject,
         fmt::format("{:.0f}", headline.rate()),
         score.seconds.size() > 1 ? fmt::format("{:.4f}", score.spread()) : "",
         std::to_string(score.seconds.size()), fmt::format("{:.4g}", headline.seconds_for_six()),
         headline.is_projected() ? "true" : "false", csv_quoted(headline.version),
         csv_quoted(headline.date), csv_quoted(headline.caveat()),
         std::string(name_of(headline.device.backend())), csv_quoted(headline.device.driver)});
  }
  return text;
}

}  // namespace matsq
