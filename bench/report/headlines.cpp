// The figures to print: the rate of each device at n = 6, with what qualifies it.
#include <fmt/ranges.h>

#include <cmath>

#include "bench/report/chart.hpp"
#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace benchmark {

double Headline::seconds_for_six() const { return std::ldexp(score.cost(), 36); }

bool Headline::is_projected() const { return score.matrices != std::ldexp(1, 36); }

std::string Headline::caveat() const {
  constexpr double large = 0.1;
  std::vector<std::string> parts;
  if (score.seconds.size() < 3) parts.emplace_back("too few runs to show the spread");
  if (score.spread() > large) parts.emplace_back("the spread is large");
  if (score.other_load > large)
    parts.push_back(fmt::format("other work took {:.0f}% of the cores", 100 * score.other_load));
  return fmt::format("{}", fmt::join(parts, ", and "));
}

std::vector<Headline> headlines_of(const BenchReport& report) {
  std::vector<Headline> headlines;
  for (const BenchDevice& device : report.devices) {
    for (const char* method : headline_methods) {
      const Score* score = nullptr;
      for (const Team team : {Team::unstated, Team::all, Team::one})
        score = score != nullptr ? score : report.scored(device.id, Key{method, "n = 6", team});
      if (score != nullptr) headlines.push_back({device, *score});
    }
  }
  return headlines;
}

}  // namespace benchmark

namespace {

using benchmark::Headline;

struct ReportedHeadline : Headline {
  std::string file;
  std::string version;
  std::string date;
};

std::vector<ReportedHeadline> headlines_in(const std::vector<Input>& reports) {
  std::vector<ReportedHeadline> all;
  for (const Input& input : reports) {
    const benchmark::BenchReport report = benchmark::parse_report(input);
    const std::vector<Headline> own = headlines_of(report);
    if (own.empty()) refuse("{} has no headline: that takes a score of gray or sliced", input.name);
    for (const Headline& one : own) all.push_back({one, input.name, report.version, report.date});
  }
  if (all.empty()) refuse("there is no report");
  return all;
}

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

std::string in_csv(const std::string& text) {
  std::string cell = printable(text);
  replace_all(cell, "\"", "\"\"");
  const bool may_be_formula = !trim(cell).empty() && is_one_of(trim(cell)[0], "=+-@");
  return (may_be_formula ? "\"'" : "\"") + cell + '"';
}

}  // namespace

std::string bench_summary(const Input& report) {
  const benchmark::BenchReport parsed = benchmark::parse_report(report);
  std::string rows;
  std::string lines;
  for (const Headline& headline : headlines_of(parsed)) {
    const std::string& method = headline.score.key.subject;
    const std::string spread = spread_text(headline.score);
    const std::string caveat = headline.caveat();
    rows += fmt::format(
        "| {} | `{}` | {:.2e} | {} | {} | {} | {} |\n", in_markdown(headline.device.description),
        method, headline.rate(), caveat.empty() ? spread : fmt::format("{} ({})", spread, caveat),
        time_for_six(headline), in_markdown(parsed.version), in_markdown(parsed.date));
    lines += fmt::format("{}: {} {:.2e} matrices/s, spread {}, a(6) in {}{}\n",
                         printable(headline.device.name()), method, headline.rate(), spread,
                         time_for_six(headline), caveat.empty() ? "" : "; but " + caveat);
  }
  return rows.empty() ? "" : "For the table of results in docs/gpu.md:\n" + rows + "\n" + lines;
}

std::string bench_headlines(const std::vector<Input>& reports) {
  const std::vector<ReportedHeadline> all = headlines_in(reports);
  std::size_t device_width = 6;
  std::size_t file_width = 6;
  for (const ReportedHeadline& headline : all) {
    device_width = std::max(device_width, headline.device.name().size());
    file_width = std::max(file_width, headline.file.size());
  }
  const auto line = [&](const std::array<std::string, 8>& cells) {
    const std::string text = fmt::format("{:{}}  {:{}}  {:6}  {:>10}  {:>6}  {:20}  {:6}  {}",
                                         cells[0], file_width, cells[1], device_width, cells[2],
                                         cells[3], cells[4], cells[5], cells[6], cells[7]);
    return printable(trim(text)) + '\n';
  };
  std::string text = line({"report", "device", "method", "matrices/s", "spread", "a(6)", "matsq"});
  for (const ReportedHeadline& headline : all) {
    text += line({headline.file, headline.device.name(), headline.score.key.subject,
                  fmt::format("{:.2e}", headline.rate()), spread_text(headline.score),
                  time_for_six(headline), headline.version, headline.caveat()});
  }
  return text;
}

std::string bench_headlines_csv(const std::vector<Input>& reports) {
  std::string text =
      "report,device,method,matrices_per_second,spread,runs,a6_seconds,projected,version,date,"
      "caveat\n";
  for (const ReportedHeadline& headline : headlines_in(reports)) {
    const benchmark::Score& score = headline.score;
    text += fmt::format("{},{},{},{:.0f},{},{},{:.4g},{},{},{},{}\n", in_csv(headline.file),
                        in_csv(headline.device.name()), score.key.subject, headline.rate(),
                        score.seconds.size() > 1 ? fmt::format("{:.4f}", score.spread()) : "",
                        score.seconds.size(), headline.seconds_for_six(), headline.is_projected(),
                        in_csv(headline.version), in_csv(headline.date), in_csv(headline.caveat()));
  }
  return text;
}

std::string bench_headlines_chart(const std::vector<Input>& reports) {
  const std::vector<ReportedHeadline> all = headlines_in(reports);
  std::vector<benchmark::Bar> bars;
  for (const std::string method : benchmark::headline_methods) {
    for (const ReportedHeadline& headline : all) {
      if (headline.score.key.subject != method) continue;
      const std::string caveat = headline.caveat();
      bars.push_back({headline.device.name(),
                      fmt::format("{}, from {}{}{}", method, headline.file,
                                  caveat.empty() ? "" : "; ", caveat),
                      headline.score, !caveat.empty()});
    }
  }
  return bar_chart({"Matrices a second at n = 6"}, bars, benchmark::Scale::linear, "with a caveat");
}

}  // namespace matsq
