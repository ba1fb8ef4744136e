// Rates as bars.
#include <algorithm>
#include <cmath>

#include "bench/report/comparison.hpp"
#include "formats/svg.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

struct Bar {
  std::string label;
  double rate;
  bool is_grey;
};

bool has_rate(const benchmark::Score& score) { return score.is_scored() && score.matrices >= 1; }

std::string bar_chart(const std::vector<std::string>& titles, const std::vector<Bar>& bars,
                      const std::string& grey) {
  const auto [slowest, fastest] = std::ranges::minmax(bars, {}, &Bar::rate);
  const int lowest = static_cast<int>(std::floor(std::log10(slowest.rate) - 0.1));
  const int highest = static_cast<int>(std::ceil(std::log10(fastest.rate)));

  constexpr double left = 320;
  constexpr double width = 500;
  constexpr double row_height = 24;
  const double top = 40 + 18 * static_cast<double>(titles.size());
  const double bottom = top + row_height * static_cast<double>(bars.size());
  const auto x = [&](double value) { return left + width * (value - lowest) / (highest - lowest); };
  Svg svg(left + width + 80, bottom + 55, "Matrices a second");
  double y = 6;
  for (const std::string& title : titles) svg.text({10, y += 18}, title, "start");
  for (int level = lowest; level <= highest; ++level) {
    svg.line({x(level), top}, {x(level), bottom}, Svg::grid_colour);
    svg.text({x(level), bottom + 18}, fmt::format("1e{}", level), "middle");
  }
  svg.text({left + width / 2, bottom + 40}, "matrices a second (logarithmic); grey: " + grey,
           "middle");
  y = top;
  for (const Bar& bar : bars) {
    const double end = x(std::log10(bar.rate));
    svg.box({left, y + 4}, {end - left, row_height - 8},
            bar.is_grey ? Svg::reference_colour : Svg::data_colour);
    svg.text({left - 8, y + 16}, bar.label, "end");
    svg.text({end + 6, y + 16}, fmt::format("{:.2e}", bar.rate), "start");
    y += row_height;
  }
  return svg.finish();
}

}  // namespace

std::string bench_chart(const Input& report) {
  const benchmark::BenchReport parsed = benchmark::parse_report(report);
  std::vector<std::string> titles;
  for (const benchmark::BenchDevice& device : parsed.measured_devices())
    titles.push_back(device.title());
  std::vector<Bar> bars;
  for (const benchmark::Score& score : parsed.scores) {
    if (!has_rate(score)) continue;
    bars.push_back({score.device + ", " + score.key.name(), 1 / score.cost(),
                    !score.baseline && !score.limit});
  }
  if (bars.empty()) refuse("{} has no rates to draw", report.name);
  return bar_chart(titles, bars, "references");
}

std::string bench_chart(const Input& old_report, const Input& new_report) {
  std::vector<std::string> titles;
  std::vector<Bar> bars;
  for (const benchmark::DevicePair& pair : benchmark::pair_devices(old_report, new_report)) {
    titles.push_back(new_report.name + ", " + pair.after.title());
    titles.push_back("against " + old_report.name + ", " + pair.before.title());
    for (const auto& [before, after] : pair.rows) {
      if (!has_rate(after)) continue;
      bars.push_back({after.device + ", " + after.key.name(), 1 / after.cost(), false});
      if (before && has_rate(*before))
        bars.push_back({"against " + before->device, 1 / before->cost(), true});
    }
  }
  if (bars.empty()) refuse("{} has no rates to draw", new_report.name);
  return bar_chart(titles, bars, old_report.name);
}

}  // namespace matsq
