// A slice of n = 7 in shared memory, in the passes of sliced/passes.hpp. A word of the bitset has
// squares of every pass. So the tables of all passes but the last wait in global memory, and each
// word is put together from them as it is tallied.
#pragma once

#include "cuda/reduce.cuh"
#include "sliced/cuda/items.cuh"
#include "sliced/cuda/kernels.hpp"
#include "sliced/passes.hpp"

namespace matsq::kernels::sliced {

/// shared.cu describes the members.
template <u32 Bytes>
class PassTables {
 public:
  using Fixed = PassShape;
  /// This leaves 80 registers for each thread. More threads would spill, and fewer hide less
  /// latency.
  static constexpr u32 threads = 768;
  static constexpr u32 thread_blocks = 1;
  static constexpr u32 bytes = Bytes;
  static constexpr bool has_passes = true;

  __device__ __forceinline__ PassTables(u64* shared_table, u64* all_waiting)
      : table_(shared_table), waiting_(all_waiting + blockIdx.x * waiting_words(Bytes)) {}

  __device__ __forceinline__ u32 walk(const SearchSpace& space, Matrix8x8 target) const {
    u32 visited = 0;
    MATSQ_NO_UNROLL
    for (u32 pass = 0; pass < passes; ++pass) {
      // Pass 0 has nothing to wait for. But with a condition here, ptxas 13.0 lets a warp that has
      // diverged reach the next barrier in pieces, and what a GPU does then is not documented.
      __syncthreads();
      begin_pass(pass);
      __syncthreads();
      visited += walk_pass<TopItems>(space.patch_list(top_list), target, pass);
      visited += walk_pass<BottomItems<long_columns(Fixed{})>>(
          space.patch_list(pass % 2 == 0 ? long_list : odd_long_list), target, pass);
    }
    return visited;
  }

  __device__ __forceinline__ u64 word(u32 index) const { return joined(origin_of(index), 0); }

  /// Four threads share a plane, whose words differ in entry (0, 6) and in row 1. A thread has one
  /// value of the entries (0, 6) and (1, 0), and its mask of invertible matrices is linear in the
  /// rest. It takes runs of 8 words, which differ in the entries (1, 4) to (1, 6). Longer runs
  /// would spill registers.
  __device__ __forceinline__ void tally(cuda::ThreadTally& own, u64 first_word) const {
    constexpr u32 planes = 128;
    static_assert(threads >= 4 * planes);
    if (threadIdx.x >= 4 * planes) return;
    const u32 plane_number = threadIdx.x / 4;
    const u32 first = plane_number * plane_words(Fixed::n) + threadIdx.x % 4;
    const Plane plane = plane_of_word(Fixed::n, first_word + first);
    const auto mask_at = [&](u32 index) { return invertible_in_word(Fixed::n, plane, index); };
    u64 changes[3];
    MATSQ_UNROLL
    for (int i = 0; i < 3; ++i) changes[i] = mask_at(first % 2 + (run_stride << i));

    MATSQ_NO_UNROLL
    for (u32 run = 0; run < 8; ++run) {
      // Neighbouring planes take their runs in different orders, to spread over the banks.
      const u32 start = first + 4 * (run ^ plane_number % 4);
      tally_run(own, first_word, start, mask_at(start), changes);
    }
  }

 private:
  using Positions = PassPositions<Bytes>;
  static constexpr u32 passes = Positions::passes;
  static constexpr u32 words = Bytes / 8;
  static constexpr u32 run_stride = entry_bit(1, 4) / 64;

  struct alignas(16) TwoWords {
    u64 low;
    u64 high;
  };

  /// Where a word of the bitset comes from: its place in each table, and which of its squares have
  /// the trace 1, and the sign 1.
  struct Origin {
    u32 place;
    u64 with_trace;
    u64 with_sign;
  };

  /// Saves the table of the pass before, if any, and clears it.
  __device__ __forceinline__ void begin_pass(u32 pass) const {
    auto* const table = reinterpret_cast<TwoWords*>(table_);
    auto* const waiting = reinterpret_cast<TwoWords*>(waiting_);
    MATSQ_UNROLL
    for (u32 turn = 0; turn < divide_up(words / 2, threads); ++turn) {
      const u32 i = turn * threads + threadIdx.x;
      if (i >= words / 2) break;
      if (pass > 0) waiting[(pass - 1) * (words / 2) + i] = table[i];
      table[i] = {0, 0};
    }
  }

  template <class Kind>
  __device__ __forceinline__ u32 walk_pass(const WorkList<Patch>& list, Matrix8x8 target,
                                           u32 pass) const {
    const SetPadded set{table_};
    u32 visited = 0;
    const auto walk_one = [&](bool has_item, const Patch& listed, u32 item) {
      if (!has_item) return;
      const Patch patch = with_own_start<Kind, Fixed>(listed);
      const u32 number = number_in_patch(Fixed{}, patch, Kind::log(Fixed{}), item);
      visited += walk_item_in_pass<Bytes, Kind>(target, patch, number, pass, set);
    };
    for_each_item(list, {threadIdx.x, threads}, walk_one);
    return visited;
  }

  static __device__ __forceinline__ Origin origin_of(u32 index) {
    const u32 position = 64 * index;
    const auto squares_with = [&](u32 entries) {
      return odd_positions(entries % 64) ^ all_if_odd(position & entries);
    };
    // A place counts bits, with two bits of padding.
    return {Positions::place(position) / (4 * 64), squares_with(trace_entries),
            squares_with(sign_entries)};
  }

  /// The word that lies `offset` after that origin, in the same run.
  __device__ __forceinline__ u64 joined(const Origin& origin, u32 offset) const {
    const auto of_pass = [&](u32 pass) {
      const u64* const table = pass == passes - 1 ? table_ : waiting_ + pass * words;
      return (table + origin.place)[offset];
    };
    const auto either = [](u64 mask, u64 without, u64 with) {
      return (without & ~mask) | (with & mask);
    };
    const u64 of_sign_0 = either(origin.with_trace, of_pass(0), of_pass(1));
    if constexpr (Positions::has_sign) {
      const u64 of_sign_1 = either(origin.with_trace, of_pass(2), of_pass(3));
      return either(origin.with_sign, of_sign_0, of_sign_1);
    } else {
      return of_sign_0;
    }
  }

  __device__ __forceinline__ void tally_run(cuda::ThreadTally& own, u64 first_word, u32 start,
                                            u64 invertible, const u64* changes) const {
    const Origin origin = origin_of(start);
    const u64 salt = (first_word + start + 1) * golden_gamma;
    u32 squares = 0;
    u32 invertible_squares = 0;
    MATSQ_UNROLL
    for (u32 step = 0; step < 8; ++step) {
      // A Gray code flips one entry at a time.
      const u32 offset = (step ^ step / 2) * run_stride;
      const u32 flipped = (step % 2 == 0) + (step % 4 == 0);
      if (step > 0) invertible ^= changes[flipped];
      const u64 found = joined(origin, offset);
      squares += count_ones(found);
      invertible_squares += count_ones(found & invertible);
      if (found != 0) own.digest += mix(found + salt + offset * golden_gamma);
    }
    own.squares += squares;
    own.invertible_squares += invertible_squares;
  }

  u64* table_;
  u64* waiting_;
};

}  // namespace matsq::kernels::sliced
