#include "engine/plan/job.hpp"

#include "support/build_info.hpp"
#include "support/integers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace matsq {

Shard parse_shard(std::string_view text) {
  const std::vector<std::string_view> halves = split(text, '/');
  const std::optional<std::uint64_t> index = parse_unsigned(halves.front());
  const std::optional<std::uint64_t> parts = parse_unsigned(halves.back());
  if (halves.size() != 2 || !index || !parts || *index >= *parts) {
    refuse("a shard is I/PARTS with 0 <= I < PARTS < 2^64, such as 0/4; not {}", in_quotes(text));
  }
  return {*index, *parts};
}

std::string shard_text(Shard shard) { return fmt::format("{}/{}", shard.index, shard.parts); }

CountResult blank_result(const Job& job) {
  CountResult result;
  result.commit = build_commit();
  result.date = today();
  result.n = job.n;
  result.method = job.method;
  result.shard = job.shard;
  result.q = job.q;
  result.power = job.power;
  result.ring = job.ring;
  if (job.ring != Ring::field) result.tally.rejected = 0;
  return result;
}

Job job_of(const CountResult& result) {
  return {result.n, result.method, result.shard, {}, result.q, result.power, result.ring};
}

std::string describe(const Job& job) {
  std::string text = fmt::format("n = {}, {}", job.n, name_of(job.method));
  if (job.ring != Ring::field) {
    text += fmt::format(", {} squares", name_of(job.ring));
  } else if (entry_of(job.method).reach.any_power) {
    text += fmt::format(", {} over GF({})", powers_in_words(job.power), job.q);
  }
  if (job.fixed_rows) text += fmt::format(", {} fixed rows", *job.fixed_rows);
  if (job.shard.parts > 1) text += fmt::format(", shard {}/{}", job.shard.index, job.shard.parts);
  return text;
}

}  // namespace matsq
