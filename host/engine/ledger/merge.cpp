#include "engine/ledger/merge.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "engine/ledger/ledger.hpp"
#include "engine/plan/kinds.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

struct NamedResult {
  std::string name;
  CountResult result;
};

using ShardMap = std::map<u64, NamedResult>;

std::string job_text(const CountResult& result) {
  std::string text =
      fmt::format("n = {}, {}, {} parts", result.n, name_of(result.method), result.shard.parts);
  if (form_of(result) == kernels::ResultForm::kinds) {
    text += fmt::format(", {} kinds, plan {:016x}", result.kind_count, result.plan);
  }
  if (result.ring != Ring::field) {
    text += fmt::format(", ring {}", name_of(result.ring));
  } else if (entry_of(result.method).reach.any_power) {
    text += fmt::format(", q = {}, power {}", result.q, result.power);
  }
  return text;
}

/// Whether a result has just the kinds of its shard, and their sum for its tally.
bool has_its_kinds(const CountResult& result) {
  Integer expected = result.shard.index;
  for (const Kind& kind : result.kinds) {
    if (kind.index != expected) return false;
    expected += result.shard.parts;
  }
  return expected >= result.kind_count && weighted_sum(result.kinds) == result.tally;
}

/// Refuses a file that no count can have written.
void check_consistent(const NamedResult& file) {
  const CountResult& result = file.result;
  const Tally& tally = result.tally;
  if (form_of(result) == kernels::ResultForm::passes) {
    refuse("{} is a whole count by method {}, which has no shards to merge", file.name,
           name_of(result.method));
  }
  if (form_of(result) == kernels::ResultForm::kinds && !has_its_kinds(result)) {
    refuse("{} is truncated or damaged: its kinds are not those of its shard and tally", file.name);
  }
  if (tally.invertible_squares > tally.squares || tally.squares > tally.matrices) {
    refuse("{} is damaged: its tally is impossible", file.name);
  }
}

void check_none_missing(const ShardMap& shards, u64 parts) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> gaps;
  u64 next = 0;
  const auto gap_up_to = [&](u64 end) {
    if (next + 1 == end) gaps.push_back(fmt::format("{}/{}", next, parts));
    if (next + 1 < end) gaps.push_back(fmt::format("{0}/{2} to {1}/{2}", next, end - 1, parts));
  };
  for (const auto& [index, file] : shards) {
    gap_up_to(index);
    next = index + 1;
  }
  if (next < parts) gap_up_to(parts);
  if (gaps.empty()) return;
  if (gaps.size() > most_listed) {
    gaps.resize(most_listed);
    gaps.emplace_back("and more");
  }
  refuse("{} of {} shards missing: {}", parts - shards.size(), parts, fmt::join(gaps, ", "));
}

ShardMap read_shards(const std::vector<Input>& results) {
  if (results.empty()) refuse("there are no results to merge");
  ShardMap shards;
  for (const Input& input : results) {
    const NamedResult file{input.name, parse_count_result(input)};
    check_consistent(file);
    if (!shards.empty() && job_text(shards.begin()->second.result) != job_text(file.result)) {
      const NamedResult& other = shards.begin()->second;
      refuse("{} ({}) and {} ({}) are from different jobs", other.name, job_text(other.result),
             file.name, job_text(file.result));
    }
    const Shard shard = file.result.shard;
    const auto [entry, is_new] = shards.emplace(shard.index, file);
    if (!is_new) {
      refuse("shard {}/{} is given twice, in {} and in {}", shard.index, shard.parts,
             entry->second.name, file.name);
    }
  }
  check_none_missing(shards, shards.begin()->second.result.shard.parts);
  return shards;
}

}  // namespace

CountResult sum_of_shards(const std::vector<Input>& results) {
  const ShardMap shards = read_shards(results);
  const CountResult& first = shards.begin()->second.result;
  CountResult sum = blank_result(job_of(first));
  sum.shard = {};
  sum.kind_count = first.kind_count;
  sum.plan = first.plan;
  std::set<std::string> backends;
  std::set<std::string> devices;
  for (const auto& [index, file] : shards) {
    const CountResult& shard = file.result;
    add_tally(sum.tally, shard.tally);
    sum.seconds += shard.seconds;
    sum.audited_matrices += shard.audited_matrices;
    sum.kinds.insert(sum.kinds.end(), shard.kinds.begin(), shard.kinds.end());
    backends.insert(shard.backend);
    devices.insert(shard.devices.begin(), shard.devices.end());
  }
  sum.backend = common_backend(backends);
  sum.devices.assign(devices.begin(), devices.end());
  std::ranges::sort(sum.kinds, {}, &Kind::index);
  if (form_of(sum) == kernels::ResultForm::kinds) check_weights(sum.n, sum.kinds);
  check_matrices(sum);
  return sum;
}

}  // namespace matsq
