// The walk of one corner on a CPU. It is the hot loop of the corner order, so it is compiled for
// each instruction set, from corner_loops.hpp, and chosen at run time.
#pragma once

#include "cpu/instruction_set.hpp"
#include "gray/cpu/block.hpp"

namespace matsq::kernels::gray {

struct CornerJob {
  int n;
  const u32* pairs;
  const u32* tails;
  const Rectangle* rectangles;
  u32 rectangle_count;
  u64* table;
  u32 first;  ///< only positions first, ..., first + span are counted
  u32 span;
};

/// Sets the bits of all the corner's squares. Returns how many it counted.
template <cpu::Vectors>
u64 walk_corner(const CornerJob& job);

template <>
u64 walk_corner<cpu::Vectors::portable>(const CornerJob& job);
template <>
u64 walk_corner<cpu::Vectors::avx2>(const CornerJob& job);
template <>
u64 walk_corner<cpu::Vectors::avx512>(const CornerJob& job);

}  // namespace matsq::kernels::gray
