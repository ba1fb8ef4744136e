// Inner loops are compiled once for each instruction set, and chosen at run time. The build gives
// a file named *_avx2.cpp or *_avx512.cpp the flags of that set.
#pragma once

#include <span>

#include "common/worker.hpp"

namespace matsq::kernels::cpu {

enum class Vectors { portable, avx2, avx512 };

/// Calls function(std::integral_constant<Vectors, vectors>), for the sets that this build has.
template <class Function>
auto with_vectors([[maybe_unused]] Vectors vectors, const Function& function) {
  using enum Vectors;
#ifdef MATSQ_X86
  if (vectors == avx512) return function(std::integral_constant<Vectors, avx512>{});
  if (vectors == avx2) return function(std::integral_constant<Vectors, avx2>{});
#endif
  return function(std::integral_constant<Vectors, portable>{});
}

/// Tallies words[0, count), which are words first, ... of the bitset.
using TallyWords = Tally(int n, const u64* words, u64 first, u64 count);

TallyWords tally_portably, tally_with_avx2, tally_with_avx512;

struct InstructionSet {
  const char* name;
  const char* needs;
  bool available;
  Vectors vectors;
  TallyWords* tally_words;
};

/// All that this build has, fastest first. The last one runs anywhere.
std::span<const InstructionSet> instruction_sets();

}  // namespace matsq::kernels::cpu
