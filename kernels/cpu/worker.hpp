// What the CPU workers of all methods share.
#pragma once

#include "cpu/instruction_set.hpp"

namespace matsq::kernels::cpu {

/// What one worker has of the CPU.
struct Cores {
  InstructionSet set;
  int threads = 1;
};

/// Gives the caller what it wants to see of words[0, count), which are words first, ... of the
/// bitset.
inline void show_words(const Control& control, const u64* words, u64 first, u64 count) {
  for (Probe& probe : probes_within(control, first, count)) probe.word = words[probe.index - first];
  if (control.on_words) control.on_words(first, {words, count});
}

}  // namespace matsq::kernels::cpu
