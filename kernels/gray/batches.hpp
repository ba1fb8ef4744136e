// A unit is a range of the bitset's words, but the corner order goes corner by corner. This finds
// the corners that meet a range, and which words of each lie inside it.
#pragma once

#include <functional>

#include "common/worker.hpp"
#include "gray/lists.hpp"

namespace matsq::kernels::gray {

/// An aligned run of 2^log corners that share a table. Of each, the same words lie in the unit.
struct Batch {
  int n;
  u32 first_corner;
  int log;
  u32 first_word;
  u32 end_word;

  bool is_whole() const { return end_word - first_word == corner_words(n); }
  u64 table_words() const { return u64{corner_words(n)} << log; }
  /// The same words as positions first, ..., first + span in the table of one corner.
  u32 first() const { return 64 * first_word; }
  u32 span() const { return 64 * (end_word - first_word) - 1; }
  u32 position_mask() const { return low_bits(slot_shift(n) + log); }
};

/// The corners that meet the unit, in order, in batches of up to `most_bytes` or else of one.
/// The unit's blocks, if it has only some, are corners.
std::vector<Batch> batches_of(const UnitBits& unit, u64 most_bytes);

/// A batch with its blocks, for a GPU.
struct ListedBatch : Batch {
  u32 first_rectangle;
  u32 rectangle_count;
  u32 blocks;
};

/// Batches whose rectangles go to a GPU in one copy.
struct Round {
  std::vector<ListedBatch> batches;
  std::vector<Rectangle> rectangles;
};

/// Takes up to `count` batches off the front. Their blocks are listed for 2^run_log corners at a
/// time, at most.
Round take_round(std::span<const Batch>& batches, std::size_t count, int run_log = 16);

/// For walk_share(), where so many threads can run at once. Its search for the first block should
/// be a small part of its work.
inline u32 blocks_a_thread(u32 blocks, u32 threads) {
  return 2 * std::max<u32>(8, divide_up(blocks / 2, threads));
}

/// The probes of a unit, by corner.
class CornerProbes {
 public:
  CornerProbes(int n, std::span<Probe> probes);

  /// Sets those of a batch to read(word of its table).
  void fill(const Batch& batch, const std::function<u64(u64)>& read) const;

 private:
  /// With each probe's word in a table of all corners.
  std::vector<std::pair<u64, Probe*>> probes_;
};

}  // namespace matsq::kernels::gray
