// The CPU's inner loops, compiled once for each instruction set and chosen at run time.
#pragma once

#include <span>

#include "common/slice_search.hpp"
#include "common/worker.hpp"

namespace matsq::kernels::cpu {

/// Room for the lists of a sweep, of which a typical slice touches 10 KB.
constexpr u64 sweep_scratch_words = u64{1} << 20;

/// One slice to walk. Only positions first, ..., last are set and counted.
struct SliceJob {
  Shape shape;
  Grid target;
  const Corner* corners;  ///< from corners_of()
  u32 corner_count;
  u64* table;  ///< the whole slice, cleared
  u32 first;
  u32 last;
  Portions portions;
  u64* scratch;  ///< for sweeps; null unless the shape is theirs
  Control* control;

  MATSQ_INLINE bool is_whole() const { return last - first == low_bits(slice_log(shape)); }
  MATSQ_INLINE bool is_stopped() const { return control->stop.load(std::memory_order_relaxed); }
};

/// Searches corners begin, ..., end - 1 of the job's table.
template <class AnyShape, class Sink>
MATSQ_INLINE void search_corners(AnyShape shape, const SliceJob& job, u32 begin, u32 end,
                                 Sink& sink) {
  for (u32 corner = begin; corner < end && !job.is_stopped(); ++corner) {
    for_each_patch(
        shape, job.corners[corner], job.target,
        job.portions, [&](const Patch& patch) __attribute__((always_inline)) { sink.add(patch); });
  }
}

struct InnerLoops {
  /// Returns the number of matrices visited. Gives up early when asked to stop.
  u64 (*walk_slice)(const SliceJob& job);
  /// Tallies words[0, count), which are words first, ... of the bitset.
  Tally (*tally_words)(int n, const u64* words, u64 first, u64 count);
};

struct InstructionSet {
  const char* name;
  const char* needs;
  bool available;
  const InnerLoops* loops;
};

/// All that this build has, fastest first. The last one runs anywhere.
std::span<const InstructionSet> instruction_sets();

extern const InnerLoops avx512_loops;
extern const InnerLoops avx2_loops;
extern const InnerLoops portable_loops;

}  // namespace matsq::kernels::cpu
