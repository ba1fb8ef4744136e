// A stress test's report, and its JSON.
#include <algorithm>
#include <cmath>
#include <matsq/stress.hpp>

#include "report/origin.hpp"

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
                       {"failure", text_or_null(device.failure)},
                       {"lowest_rate", device.rate_at(0)},
                       {"median_rate", device.rate_at(0.5)},
                       {"highest_rate", device.rate_at(1)},
                       {"series", series},
                       {"pci_address", text_or_null(device.pci_address)},
                       {"driver", text_or_null(device.driver)}});
  }
  return json_text(json_head(1, {{"label", text_or_null(report.label)},
                                 {"seconds", report.seconds},
                                 {"interrupted", report.interrupted},
                                 {"devices", devices}}));
}

StressReport parse_stress_report(const Input& json) {
  const Json parsed = JsonReader::parse(json, "report of `stress`", 1);
  const JsonReader file(parsed, json.name);
  StressReport report{file.number("seconds"), file.flag("interrupted"), {}, json.name};
  report.label = file.text_or_empty("label");
  report.version = file.text_or_empty("version");
  report.date = file.text_or_empty("date");
  for (const JsonReader& object : file.objects("devices")) {
    StressedDevice device{object.text("device"),
                          object.text("work"),
                          object.whole("passes", 0, UINT64_MAX),
                          object.whole("errors", 0, UINT64_MAX),
                          object.texts("first_errors"),
                          object.text_or_empty("failure"),
                          {},
                          object.text_or_empty("pci_address"),
                          object.text_or_empty("driver")};
    for (const JsonReader& point : object.objects("series")) {
      device.rates.push_back({point.number("seconds"), point.number("matrices_per_second")});
    }
    report.devices.push_back(std::move(device));
  }
  return report;
}

}  // namespace matsq
