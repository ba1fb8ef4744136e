#include "report/benchmark/comparison.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <matsq/table.hpp>
#include <set>

#include "support/errors.hpp"

namespace matsq {
namespace benchmark {
namespace {

/// Beside another kind of device, a CPU's row is the one with all its threads.
Key key_to_pair(const Report& report, Key key, bool across_kinds) {
  const auto has_team = [](const Score& row) { return row.key.team == Team::all; };
  const Team largest = std::ranges::any_of(report.scores, has_team) ? Team::all : Team::one;
  if (across_kinds && key.team == largest) key.team = Team::unstated;
  return key;
}

DevicePair pair_rows(const Report& before, const BenchDevice& old_device, const Report& after,
                     const BenchDevice& new_device) {
  const bool across_kinds = (old_device.id == "cpu") != (new_device.id == "cpu");
  DevicePair pair{old_device, new_device, {}};
  for (const Score& score : after.scores) {
    if (score.device != new_device.id || !score.is_scored()) continue;
    LikeScores& row = pair.rows.emplace_back(LikeScores{{}, score});
    for (const Score& old : before.scores) {
      if (old.device == old_device.id && old.is_scored() &&
          key_to_pair(before, old.key, across_kinds) ==
              key_to_pair(after, score.key, across_kinds)) {
        row.before = old;
      }
    }
  }
  return pair;
}

BenchDevice most_like(const BenchDevice& device, const std::vector<BenchDevice>& others) {
  return std::ranges::max(others, {}, [&](const BenchDevice& other) {
    return std::tuple((other.id == "cpu") == (device.id == "cpu"),
                      other.description == device.description, other.model() == device.model(),
                      other.id == device.id);
  });
}

Cells cells_of_pair(const LikeScores& row) {
  const std::string name = "  " + row.after.key.name();
  if (!row.before) return {name, "", "no like workload there"};
  const double ratio = row.before->cost() / row.after.cost();
  // A machine varies more from one benchmark to the next than within one, and few samples show
  // little even of that.
  const bool few = std::min(row.before->seconds.size(), row.after.seconds.size()) < 3;
  const double noise = std::max(few ? 0.25 : 0.1, row.before->spread() + row.after.spread());
  const char* change = ratio > 1 ? "* faster" : "* slower";
  const bool is_beyond_noise = std::max(ratio, 1 / ratio) > 1 + noise;
  return {name, ratio_text(ratio), is_beyond_noise ? change : "within the noise"};
}

std::string workloads_text(const Report& report) {
  std::set<std::string> names;
  for (const Score& score : report.scores) {
    if (score.is_scored() && score.key.subject != bit_setting_subject) {
      names.insert(Key{score.key.subject, score.key.variant}.name());
    }
  }
  return names.empty() ? "no score" : fmt::format("\"{}\"", fmt::join(names, "\", \""));
}

template <class Value>
std::string warning_if_unlike(const char* what, const Value& now, const Value& before) {
  return now == before ? ""
                       : fmt::format("Warning: the {} differ: {} against {}.\n", what, now, before);
}

}  // namespace

std::vector<DevicePair> pair_devices(const BenchReport& old_report, const BenchReport& new_report) {
  const Report& before = old_report.contents();
  const Report& after = new_report.contents();
  if (before.workloads != after.workloads &&
      std::max(before.workloads, after.workloads) > workload_version) {
    refuse(
        "{} has workloads of version {} and {} of version {}, which do not compare in this release",
        old_report.name(), before.workloads, new_report.name(), after.workloads);
  }
  const std::vector<BenchDevice> old_devices = before.measured_devices();
  const std::vector<BenchDevice> new_devices = after.measured_devices();
  const auto refuse_unlike = [&] {
    refuse("the reports have nothing alike: {} has {}, and {} has {}", new_report.name(),
           workloads_text(after), old_report.name(), workloads_text(before));
  };
  std::vector<DevicePair> pairs;
  if (old_devices.empty() || new_devices.empty()) refuse_unlike();
  pairs.reserve(old_devices.size() + new_devices.size());
  for (const BenchDevice& device : new_devices) {
    pairs.push_back(pair_rows(before, most_like(device, old_devices), after, device));
  }
  for (const BenchDevice& device : old_devices) {
    const auto has_it = [&](const DevicePair& pair) { return pair.before.id == device.id; };
    if (std::ranges::any_of(pairs, has_it)) continue;
    pairs.push_back(pair_rows(before, device, after, most_like(device, new_devices)));
  }
  // The bit-setting baseline alone says nothing of matsq.
  const auto is_alike = [](const LikeScores& row) {
    return row.before && row.after.key.subject != bit_setting_subject;
  };
  const auto has_like = [&](const DevicePair& pair) {
    return std::ranges::any_of(pair.rows, is_alike);
  };
  if (std::ranges::none_of(pairs, has_like)) refuse_unlike();
  return pairs;
}

}  // namespace benchmark

std::string comparison_text(const BenchReport& old_report, const BenchReport& new_report) {
  using benchmark::warning_if_unlike;
  const benchmark::Report& before = old_report.contents();
  const benchmark::Report& after = new_report.contents();
  std::string text = fmt::format("Speed of {}, {},\nrelative to {}, {}:\n", new_report.name(),
                                 after.origin(), old_report.name(), before.origin());
  text += warning_if_unlike("versions of matsq", after.version, before.version) +
          warning_if_unlike("versions of the workloads", after.workloads, before.workloads) +
          warning_if_unlike("compilers", after.compiler, before.compiler);
  for (const benchmark::DevicePair& pair : benchmark::pair_devices(old_report, new_report)) {
    text += fmt::format("\n{}\nagainst {}\n", pair.after.title(), pair.before.title());
    if (!pair.after.driver.empty() && !pair.before.driver.empty()) {
      text += warning_if_unlike("drivers", pair.after.driver, pair.before.driver);
    }
    std::vector<Cells> rows(pair.rows.size());
    std::ranges::transform(pair.rows, rows.begin(), benchmark::cells_of_pair);
    text += table_text(rows, "<><");
  }
  return text;
}

}  // namespace matsq
