// A stress test's report as JSON and as a chart.
#include <algorithm>
#include <array>
#include <cmath>
#include <matsq/stress.hpp>

#include "formats/json.hpp"
#include "formats/svg.hpp"
#include "support/errors.hpp"

namespace matsq {

double StressedDevice::rate_at(double rank) const {
  if (rates.empty()) return 0;
  std::vector<StressRate> sorted = rates;
  std::ranges::sort(sorted, {}, &StressRate::matrices_per_second);
  const double place = std::clamp(rank, 0.0, 1.0) * static_cast<double>(sorted.size() - 1);
  const auto at = [&](double index) {
    return sorted[static_cast<std::size_t>(index)].matrices_per_second;
  };
  return (at(std::floor(place)) + at(std::ceil(place))) / 2;
}

std::string to_json(const StressReport& report) {
  Json devices = Json::array();
  for (const StressedDevice& device : report.devices) {
    Json series = Json::array();
    for (const auto& [seconds, rate] : device.rates) {
      series.push_back({{"seconds", seconds}, {"matrices_per_second", rate}});
    }
    devices.push_back({{"device", device.device},
                       {"work", device.work},
                       {"passes", device.passes},
                       {"errors", device.errors},
                       {"first_errors", device.first_errors},
                       {"failure", device.failure.empty() ? Json() : Json(device.failure)},
                       {"lowest_rate", device.rate_at(0)},
                       {"median_rate", device.rate_at(0.5)},
                       {"highest_rate", device.rate_at(1)},
                       {"series", series}});
  }
  return json_text({{"format", 1},
                    {"version", version()},
                    {"seconds", report.seconds},
                    {"interrupted", report.interrupted},
                    {"devices", devices}});
}

std::string stress_chart(const StressReport& report) {
  constexpr std::array colours{Svg::data_colour, "#c8551b", "#2b8a3e",
                               "#862e9c",        "#0c8599", "#5c4a1e"};
  constexpr double left = 80;
  constexpr double width = 700;
  constexpr double height = 300;
  constexpr int lines = 5;
  double highest = 1;
  for (const StressedDevice& device : report.devices)
    highest = std::max(highest, 1.1 * device.rate_at(1));
  const double seconds = std::max(report.seconds, 1e-3);
  const double bottom = 40 + 18 * static_cast<double>(report.devices.size()) + height;
  const auto point = [&](const StressRate& rate) {
    return Svg::Point{left + width * rate.seconds / seconds,
                      bottom - height * rate.matrices_per_second / highest};
  };
  Svg svg(left + width + 40, bottom + 55, "Matrices a second over time");
  for (int i = 0; i <= lines; ++i) {
    const Svg::Point mark = point({seconds * i / lines, highest * i / lines});
    svg.line({left, mark.y}, {left + width, mark.y}, Svg::grid_colour);
    svg.text({left - 8, mark.y + 4}, fmt::format("{:.2e}", highest * i / lines), "end");
    svg.text({mark.x, bottom + 18}, i == 0 ? "0" : format_duration(seconds * i / lines), "middle");
  }
  svg.text({left + width / 2, bottom + 40}, "matrices a second, over time", "middle");
  for (std::size_t i = 0; i < report.devices.size(); ++i) {
    const StressedDevice& device = report.devices[i];
    const char* colour = colours[i % colours.size()];
    const double y = 24 + 18 * static_cast<double>(i);
    svg.dot({left, y - 4}, colour);
    svg.text({left + 10, y}, fmt::format("{}: {} errors", device.device, device.errors), "start");
    for (std::size_t j = 0; j < device.rates.size(); ++j) {
      svg.dot(point(device.rates[j]), colour);
      if (j > 0) svg.line(point(device.rates[j - 1]), point(device.rates[j]), colour);
    }
  }
  return svg.finish();
}

}  // namespace matsq
