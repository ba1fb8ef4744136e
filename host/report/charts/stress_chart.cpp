// The rates of stress tests over time. Identical GPUs have the same rates, and their lines would
// hide each other. So each device has a strip of its own, and all strips have the same axes.
#include <algorithm>
#include <matsq/stress.hpp>
#include <matsq/table.hpp>

#include "report/charts/axis.hpp"
#include "report/charts/chart_footer.hpp"
#include "report/charts/svg.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr double strip_left = 90;
constexpr double strip_width = 720;
constexpr double strip_line = 18;

struct TimeUnit {
  double seconds;
  const char* name;
};

TimeUnit unit_for(double seconds) {
  for (const TimeUnit unit : {TimeUnit{86400, "d"}, {3600, "h"}, {60, "min"}}) {
    if (seconds >= 3 * unit.seconds) return unit;
  }
  return {1, "s"};
}

struct StripAxes {
  TimeUnit unit;
  Axis time;  ///< in that unit
  Axis rate;
  double height;
};

StripAxes axes_for(const std::vector<StressReport>& reports) {
  double longest = 1e-3;
  double highest = 1;
  std::size_t strips = 0;
  for (const StressReport& report : reports) {
    longest = std::max(longest, report.seconds);
    strips += report.devices.size();
    for (const StressedDevice& device : report.devices) {
      highest = std::max(highest, device.rate_at(1));
    }
  }
  const TimeUnit unit = unit_for(longest);
  // A run ends a moment after its round time, which must not add a step to the axis.
  const Axis time = Axis::linear(0.995 * longest / unit.seconds, 10);
  const bool has_few = strips <= 2;
  return {unit, time, Axis::linear(1.05 * highest, has_few ? 6 : 3), has_few ? 200.0 : 80.0};
}

/// Each of these draws from `top` down, and returns where it ended.
double draw_caption(Svg& svg, double top, const std::string& name, const StressedDevice& device) {
  for (const std::string& line : wrap_lines(name, Svg::letters_in(0.9 * strip_width))) {
    top += strip_line;
    svg.heading({strip_left, top}, line);
  }
  std::string outcome = fmt::format("{} passes, {} errors", device.passes, device.errors);
  if (!device.rates.empty()) {
    outcome += fmt::format("; lowest {}, median {}", rate_with_prefix(device.rate_at(0)),
                           rate_with_prefix(device.rate_at(0.5)));
  }
  if (!device.failure.empty()) outcome += "; FAILED: " + device.failure;
  const bool is_bad = device.errors > 0 || !device.failure.empty();
  for (const std::string& line : wrap_lines(outcome, Svg::letters_in(strip_width))) {
    top += strip_line;
    svg.text({strip_left, top}, line, "start", is_bad ? Svg::error_colour : Svg::ink_colour);
  }
  return top + strip_line / 2;
}

double draw_strip(Svg& svg, double top, const StripAxes& axes, const StressedDevice& device) {
  const double bottom = top + axes.height;
  const auto x_of = [&](double time) { return strip_left + strip_width * axes.time.share(time); };
  const auto y_of = [&](double rate) { return bottom - axes.height * axes.rate.share(rate); };
  for (const double rate : axes.rate.ticks()) {
    svg.line({strip_left, y_of(rate)}, {strip_left + strip_width, y_of(rate)}, Svg::grid_colour);
    svg.text({strip_left - 8, y_of(rate) + 4}, rate_tick_text(rate), "end");
  }
  for (const double time : axes.time.ticks()) {
    svg.text({x_of(time), bottom + strip_line}, fmt::format("{:g} {}", time, axes.unit.name),
             "middle");
  }
  const char* const colour = Svg::colour_of(name_of(Method::gray));
  std::optional<Svg::Point> last;
  for (const StressRate& rate : device.rates) {
    const Svg::Point point{x_of(rate.seconds / axes.unit.seconds), y_of(rate.matrices_per_second)};
    if (last) svg.line(*last, point, colour, 1.5);
    svg.dot(point, colour);
    last = point;
  }
  return bottom + 2 * strip_line;
}

}  // namespace

std::string stress_runs_chart(const std::vector<StressReport>& reports) {
  constexpr const char* title = "matsq stress: matrices a second over time, by method gray";
  const StripAxes axes = axes_for(reports);
  Svg svg;
  svg.heading({14, 26}, title);
  double top = 40;
  ChartFooter footer;
  for (const StressReport& report : reports) {
    std::string prefix = report.label;
    if (prefix.empty() && reports.size() > 1) prefix = report.name;
    if (!prefix.empty()) prefix += ": ";
    for (const StressedDevice& device : report.devices) {
      top = draw_caption(svg, top, prefix + device.device, device);
      top = draw_strip(svg, top, axes, device);
      footer.add(report.version, device.driver, report.date);
    }
  }
  for (const std::string& line : wrap_lines(footer.text(), Svg::letters_in(strip_width))) {
    top += strip_line;
    svg.text({strip_left, top}, line, "start");
  }
  top += strip_line;
  return svg.finish({strip_left + strip_width + 40, top}, title);
}

std::string stress_chart(const StressReport& report) { return stress_runs_chart({report}); }

}  // namespace matsq
