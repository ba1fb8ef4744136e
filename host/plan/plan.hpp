#pragma once

#include "plan/job.hpp"

namespace matsq {

/// Positions begin, ..., end - 1 of a plan.
struct Range {
  u64 begin = 0;
  u64 end = 0;

  u64 size() const { return end - begin; }
  friend bool operator==(const Range&, const Range&) = default;
};

/// What a worker is given to do: a range, or some portions of a range that lies in one slice.
struct Unit {
  Range range;
  kernels::Portions portions{};

  friend bool operator==(const Unit&, const Unit&) = default;
};

/// The words of the bitset that a shard covers, with any method but orbits.
Range words_of_shard(int n, Shard shard, u64 q = 2);

/// A job as a line of positions: words of the bitset, or for orbits the shard's kinds.
struct Plan {
  explicit Plan(const Job& planned, std::optional<Order> order = {});

  bool by_kinds() const { return entry_of(job.method).by_kinds; }
  bool by_slices() const { return walk.cut == kernels::Cut::slices; }
  bool by_windows() const { return walk.cut == kernels::Cut::windows; }

  /// The unit in the terms of the bitset. For orbits a range is one kind.
  kernels::UnitBits bits_of(const Unit& unit) const;

  /// Whether a range lies in one slice, and so can be split into portions.
  bool is_one_slice(Range range) const;

  /// A table of more than a few MiB cannot travel or be saved. Such a slice, which only a small
  /// --fixed-rows makes, has for its portions runs of smaller slices, whose tallies add.
  bool splits_by_bits(Range range) const;

  /// Units should end at multiples of this, so that no slice or corner is walked twice.
  u64 granule() const;

  /// The same for the portions of a slice.
  u32 portion_granule(Range slice) const;

  /// About how many matrices it visits.
  double cost(const Unit& unit) const;

  /// The shapes of the slices; without slices, just one.
  std::vector<kernels::Shape> shapes() const;

  Job job;
  const kernels::Walk& walk;
  kernels::Powers powers;
  Range whole;
  std::vector<Kind> kinds;
  u64 kind_count = 0;
  u64 hash = 0;
};

}  // namespace matsq
