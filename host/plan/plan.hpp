#pragma once

#include "common/worker.hpp"
#include "plan/job.hpp"

namespace matsq {

/// Positions begin, ..., end - 1 of a plan.
struct Range {
  u64 begin = 0;
  u64 end = 0;

  u64 size() const { return end - begin; }
  friend bool operator==(const Range&, const Range&) = default;
};

/// The words of the bitset that a shard of gray or sliced covers.
Range words_of_shard(int n, Shard shard);

/// A job as a line of positions: words of the bitset, or for orbits the shard's kinds.
struct Plan {
  explicit Plan(const Job& planned);

  bool by_kinds() const { return job.method == Method::orbits; }

  kernels::Walk walk() const {
    return job.method == Method::gray ? kernels::Walk::gray : kernels::Walk::sliced;
  }

  /// For orbits a range is one kind.
  kernels::Unit unit(Range range) const;

  /// Units should end at multiples of this, so that no slice is walked twice.
  u64 granule() const;

  /// About how many matrices a range visits.
  double cost(Range range) const;

  /// The shapes of the slices; for gray, just one.
  std::vector<kernels::Shape> shapes() const;

  Job job;
  Range whole;
  std::vector<Kind> kinds;
  u64 kind_count = 0;
  u64 hash = 0;
};

}  // namespace matsq
