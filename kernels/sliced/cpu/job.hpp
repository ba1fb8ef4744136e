// The inner loops are compiled for each instruction set, and the worker that calls them only once.
// This is what passes between them: one slice, with its table.
#pragma once

#include "cpu/instruction_set.hpp"
#include "sliced/search.hpp"

namespace matsq::kernels::sliced {

/// Room for the lists of a sweep, of which a typical slice touches 10 KB.
constexpr u64 sweep_scratch_words = u64{1} << 20;

/// One slice to walk. Only positions first, ..., last are set and counted.
struct SliceJob {
  Shape shape;
  Matrix8x8 target;
  const Stem* stems;  ///< from stems_of()
  u32 stem_count;
  u64* table;  ///< the whole slice, cleared
  u32 first;
  u32 last;
  Portions portions;
  u64* scratch;  ///< for sweeps; null unless the shape is theirs
  Control* control;

  MATSQ_INLINE bool is_whole() const { return last - first == low_bits(slice_log(shape)); }
  MATSQ_INLINE bool is_stopped() const { return control->stop.load(std::memory_order_relaxed); }
};

/// Searches stems begin, ..., end - 1 of the job's table.
template <class AnyShape, class Sink>
MATSQ_INLINE void search_stems(AnyShape shape, const SliceJob& job, u32 begin, u32 end,
                               Sink& sink) {
  for (u32 stem = begin; stem < end && !job.is_stopped(); ++stem) {
    for_each_patch(
        shape, job.stems[stem], job.target,
        job.portions, [&](const Patch& patch) __attribute__((always_inline)) { sink.add(patch); });
  }
}

/// Returns the number of matrices visited. Gives up early when asked to stop.
using WalkSlice = u64(const SliceJob& job);

template <cpu::Vectors Set>
u64 walk_slice(const SliceJob& job);
template <>
u64 walk_slice<cpu::Vectors::portable>(const SliceJob& job);
template <>
u64 walk_slice<cpu::Vectors::avx2>(const SliceJob& job);
template <>
u64 walk_slice<cpu::Vectors::avx512>(const SliceJob& job);

/// Walks slices on the calling thread.
std::unique_ptr<Worker> make_slice_worker(WalkSlice* walk, cpu::TallyWords* tally);

}  // namespace matsq::kernels::sliced
