// A slice as the CPU's inner loops see it.
#pragma once

#include "cpu/instruction_set.hpp"
#include "sliced/search.hpp"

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

/// Returns the number of matrices visited. Gives up early when asked to stop.
using WalkSlice = u64(const SliceJob& job);

template <Vectors Set>
u64 walk_slice(const SliceJob& job);
template <>
u64 walk_slice<Vectors::portable>(const SliceJob& job);
template <>
u64 walk_slice<Vectors::avx2>(const SliceJob& job);
template <>
u64 walk_slice<Vectors::avx512>(const SliceJob& job);

/// Walks slices on the calling thread.
std::unique_ptr<Worker> make_slice_worker(WalkSlice* walk, TallyWords* tally);

}  // namespace matsq::kernels::cpu
