#include "bench/report/chart.hpp"

#include <algorithm>
#include <cmath>

#include "bench/report/comparison.hpp"
#include "formats/svg.hpp"
#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace benchmark {
namespace {

bool has_rate(const Score& score) { return score.is_scored() && score.matrices >= 1; }

/// Breaks at blanks where it can.
std::vector<std::string> lines_of(const std::vector<std::string>& texts, double pixels) {
  constexpr double wide_letter = 7.6;
  const auto columns = static_cast<std::size_t>(pixels / wide_letter);
  std::vector<std::string> lines;
  for (std::string_view text : texts) {
    while (!text.empty()) {
      const std::size_t end =
          text.size() <= columns ? text.size() : std::min(text.rfind(' ', columns), columns);
      std::string& line = lines.emplace_back();
      while (line.size() < end) line += take_character(text);
      skip_blanks(text);
    }
  }
  return lines;
}

/// The rates at which the grid has a line, from the left edge to the right.
std::vector<double> grid_for(const std::vector<Bar>& bars, Scale scale) {
  const auto rate_of = [](const Bar& bar) { return std::clamp(1 / bar.score.cost(), 1e-9, 1e30); };
  const auto [slowest, fastest] = std::ranges::minmax(bars, {}, rate_of);
  const auto decade_of = [](double rate) { return std::pow(10, std::floor(std::log10(rate))); };
  const double decade = decade_of(rate_of(fastest));
  const double step = decade * (rate_of(fastest) < 3 * decade   ? 0.5
                                : rate_of(fastest) < 6 * decade ? 1
                                                                : 2);
  std::vector<double> grid{scale == Scale::linear ? 0 : decade_of(0.8 * rate_of(slowest))};
  while (grid.back() < rate_of(fastest))
    grid.push_back(scale == Scale::linear ? grid.back() + step : grid.back() * 10);
  return grid;
}

}  // namespace

std::string bar_chart(const std::vector<std::string>& titles, const std::vector<Bar>& bars,
                      Scale scale, const std::string& grey) {
  constexpr double left = 400;
  constexpr double width = 420;
  constexpr double page = left + width + 170;
  constexpr double line_height = 16;
  constexpr double gap = 8;
  const auto height_of = [&](const std::vector<std::string>& lines) {
    return line_height * static_cast<double>(lines.size()) + gap;
  };
  const auto label_of = [](const Bar& bar) {
    return lines_of({bar.device, bar.workload}, left - 16);
  };
  const std::vector<double> grid = grid_for(bars, scale);
  const auto x = [&](double rate) {
    const double share = scale == Scale::linear
                             ? rate / grid.back()
                             : std::log(rate / grid[0]) / std::log(grid.back() / grid[0]);
    return left + width * share;
  };
  const std::vector<std::string> heading = lines_of(titles, page - 20);
  const std::vector<std::string> legend =
      lines_of({fmt::format("matrices a second{}; grey: {}",
                            scale == Scale::linear ? "" : " (logarithmic)", grey)},
               page - left);
  const double top = height_of(heading) + 2 * gap;
  double bottom = top;
  for (const Bar& bar : bars) bottom += height_of(label_of(bar));

  Svg svg(page, bottom + 30 + height_of(legend), "Matrices a second");
  const auto write = [&](Svg::Point at, const std::vector<std::string>& lines, const char* anchor) {
    for (const std::string& line : lines) svg.text({at.x, at.y += line_height}, line, anchor);
  };
  write({10, gap}, heading, "start");
  for (const double rate : grid) {
    svg.line({x(rate), top}, {x(rate), bottom}, Svg::grid_colour);
    svg.text({x(rate), bottom + 18}, rate == 0 ? "0" : fmt::format("{:.2g}", rate), "middle");
  }
  write({left, bottom + 26}, legend, "start");
  double y = top;
  for (const Bar& bar : bars) {
    const std::vector<std::string> label = label_of(bar);
    const double middle = y + height_of(label) / 2;
    const double rate = 1 / bar.score.cost();
    svg.box({left, middle - 10}, {x(rate) - left, 20},
            bar.is_grey ? Svg::reference_colour : Svg::data_colour);
    write({left - 8, y}, label, "end");
    svg.text({x(rate) + 6, middle + 4},
             fmt::format("{:.2e}, spread {}", rate, spread_text(bar.score)), "start");
    y += height_of(label);
  }
  return svg.finish();
}

}  // namespace benchmark

std::string bench_chart(const Input& report) {
  const benchmark::BenchReport parsed = benchmark::parse_report(report);
  std::vector<std::string> titles;
  std::vector<benchmark::Bar> bars;
  for (const benchmark::BenchDevice& device : parsed.measured_devices()) {
    titles.push_back(device.title());
    for (const benchmark::Score& score : parsed.scores) {
      if (score.device != device.id || !benchmark::has_rate(score)) continue;
      bars.push_back({device.name(), score.key.name(), score, !score.baseline && !score.limit});
    }
  }
  if (bars.empty()) refuse("{} has no rates to draw", report.name);
  return bar_chart(titles, bars, benchmark::Scale::logarithmic, "references");
}

std::string bench_chart(const Input& old_report, const Input& new_report) {
  std::vector<std::string> titles;
  std::vector<benchmark::Bar> bars;
  for (const benchmark::DevicePair& pair : benchmark::pair_devices(old_report, new_report)) {
    titles.push_back(new_report.name + ", " + pair.after.title());
    titles.push_back("against " + old_report.name + ", " + pair.before.title());
    for (const auto& [before, after] : pair.rows) {
      if (!before || !benchmark::has_rate(after) || !benchmark::has_rate(*before)) continue;
      bars.push_back({pair.after.name(), after.key.name(), after, false});
      bars.push_back({pair.before.name(), before->key.name(), *before, true});
    }
  }
  if (bars.empty())
    refuse("{} and {} have no like rates to draw", new_report.name, old_report.name);
  return bar_chart(titles, bars, benchmark::Scale::logarithmic, old_report.name);
}

}  // namespace matsq
