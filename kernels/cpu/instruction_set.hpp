// The CPU's inner loops, compiled once for each instruction set and chosen at run time.
#pragma once

#include <span>

#include "common/slice_search.hpp"
#include "common/worker.hpp"

namespace matsq::kernels::cpu {

/// One slice to walk. Only positions first, ..., last are set and counted.
struct SliceJob {
  Shape shape;
  Grid target;
  const Corner* corners;  ///< all 2^(km) of them
  u64* table;             ///< the whole slice, cleared
  u32 first;
  u32 last;
  Control* control;
};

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
