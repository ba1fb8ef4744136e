// A report as the public API has it: reading it, choosing rows, and what went wrong.
#include <set>

#include "bench/suites/suites.hpp"
#include "report/benchmark/report.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

bool is_chosen(const benchmark::BenchDevice& device, const BenchFilter& filter) {
  if (filter.backend != Backend::automatic && filter.backend != device.backend()) return false;
  const auto is_its_number = [&](int number) {
    return device.id.ends_with(' ' + std::to_string(number));
  };
  return filter.devices.empty() || std::ranges::any_of(filter.devices, is_its_number);
}

void keep_suites(benchmark::Report& report, const std::vector<std::string>& names) {
  const std::vector<benchmark::Suite> wanted = benchmark::suites_named(names);
  std::set<std::pair<std::string, std::optional<benchmark::Key>>> kept;
  for (const benchmark::Score& score : report.scores) {
    const bool is_wanted =
        std::ranges::count(wanted, score.key.subject, &benchmark::Suite::name) > 0;
    if (!is_wanted && score.key != benchmark::whole_device) continue;
    kept.insert(
        {{score.device, score.key}, {score.device, score.bit_setting}, {"cpu", score.baseline}});
  }
  std::erase_if(report.scores, [&](const benchmark::Score& score) {
    return !kept.contains({score.device, score.key});
  });
}

}  // namespace

BenchReport::BenchReport(const Input& json)
    : BenchReport(json.name, benchmark::parse_report(json)) {}

BenchReport::BenchReport(std::string name, benchmark::Report contents)
    : name_(std::move(name)), contents_(std::make_shared<benchmark::Report>(std::move(contents))) {}

const std::string& BenchReport::name() const {
  return contents().label.empty() ? name_ : contents().label;
}

BenchReport BenchReport::labelled(const std::string& label) const {
  benchmark::Report copy = contents();
  copy.label = printable(label);
  return {name_, std::move(copy)};
}

std::string BenchReport::json() const { return report_json(contents()); }

bool BenchReport::has_headline() const { return !headlines_of(contents()).empty(); }

std::optional<BenchReport> BenchReport::filtered(const BenchFilter& filter) const {
  benchmark::Report kept = contents();
  if (!filter.suites.empty()) keep_suites(kept, filter.suites);
  std::erase_if(kept.scores, [&](const benchmark::Score& score) {
    return !is_chosen(contents().device_of(score), filter);
  });
  if (kept.scores.empty()) return std::nullopt;
  return BenchReport(name_, std::move(kept));
}

std::vector<std::string> BenchReport::failures() const {
  std::vector<std::string> lines;
  std::set<std::string> named_devices;
  for (const benchmark::Score& score : contents().scores) {
    if (!score.failed && score.key != benchmark::whole_device) continue;
    // A device's later errors usually follow from its first.
    if (!named_devices.insert(score.device).second) continue;
    const benchmark::BenchDevice& device = contents().device_of(score);
    lines.push_back(device.name() + pci_suffix(device.pci_address) + " failed: " + score.no_score);
  }
  return lines;
}

std::vector<std::string> BenchReport::wrong_answers() const {
  std::vector<std::string> names;
  for (const benchmark::Score& score : contents().scores) {
    if (!score.wrong) continue;
    const std::string& address = contents().device_of(score).pci_address;
    names.push_back(score.device + pci_suffix(address) + ", " + score.key.name());
  }
  return names;
}

}  // namespace matsq
