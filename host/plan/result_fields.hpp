#pragma once

#include "plan/tallies.hpp"

namespace matsq {

/// What the results of a method have beside the common fields. What stands here suits a count of
/// the bitset's words, which has a digest.
struct ResultFields {
  static const ResultFields& of(Method method);

  virtual ~ResultFields() = default;

  /// What else shards must share, in words that follow the name of their job.
  virtual std::string label(const CountResult& /*result*/) const { return {}; }
  virtual Integer visited(const CountResult& result) const { return visits_in(result.tally); }
  virtual void write(Json& /*object*/, const CountResult& /*result*/) const {}
  virtual void read(const JsonReader& object, CountResult& result) const {
    result.tally.digest = object.hex("digest");
  }
  /// These throw unless a file is a shard that a count can have written, and the sum a whole count.
  virtual void check_shard(const std::string& /*file*/, const CountResult& /*shard*/) const {}
  virtual void check_sum(const CountResult& /*sum*/) const {}
};

}  // namespace matsq
