// What the CPU workers of all methods share.
#pragma once

#include "cpu/instruction_set.hpp"

namespace matsq::kernels::cpu {

/// What one worker has of the CPU.
struct Cores {
  InstructionSet set;
  int threads = 1;
};

/// Fills in the probes among words[0, count), which are words first, ... of the bitset.
inline void fill_probes(const Control& control, const u64* words, u64 first, u64 count) {
  for (Probe& probe : probes_within(control, first, count)) probe.word = words[probe.index - first];
}

}  // namespace matsq::kernels::cpu
