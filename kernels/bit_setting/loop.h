// The bit-setting baseline on a GPU: threads that set ready-made random bits with atomics, and
// compute nothing. OpenCL compiles this file too.
#ifdef __cplusplus
#pragma once

#include "common/word_tally.h"
#include "cuda/shared_memory.cuh"

namespace matsq::kernels::cuda {
#endif

MATSQ_CONSTANT u32 bits_a_round = 16;

/// A thread's positions sit in registers, and one XOR moves them all for the next round. It sets
/// them in one of the two tables, and returns how many it set.
MATSQ_DEVICE u64 set_rounds(MATSQ_LOCAL u32* shared_table, MATSQ_GLOBAL u64* global_table,
                            bool is_shared, u64 thread, u32 mask, u32 rounds) {
  u32 positions[16];
  MATSQ_UNROLL
  for (u32 i = 0; i < bits_a_round; ++i) {
    positions[i] = (u32)mix_words((thread * bits_a_round + i) * golden_gamma) & mask;
  }
  for (u32 round = 0; round < rounds; ++round) {
    const u32 move = (round * (u32)golden_gamma) & mask;
    MATSQ_UNROLL
    for (u32 i = 0; i < bits_a_round; ++i) {
      const u32 position = positions[i] ^ move;
      if (is_shared) {
        set_shared_bit(shared_table, position >> 16, position);
      } else {
        set_bit(global_table, position);
      }
    }
  }
  return (u64)rounds * bits_a_round;
}

/// Every thread of a thread block calls this. The table is free again afterwards.
MATSQ_DEVICE struct Tally fill_shared_table(MATSQ_LOCAL u32* table, u32 bytes, u32 thread,
                                            u32 threads, u32 thread_block, u32 rounds) {
  for (u32 i = thread; i < bytes / 4; i += threads) table[i] = 0;
  block_barrier();
  struct Tally own = {0, 0, 0, 0};
  // As in the walk, the top half of a position is the address.
  const u32 mask = (bytes - 4) << 16 | 31;
  // NOLINTNEXTLINE(modernize-use-nullptr): OpenCL has none
  own.matrices = set_rounds(table, 0, true, thread_block * threads + thread, mask, rounds);
  block_barrier();
  for (u32 i = thread; i < bytes / 4; i += threads) own.squares += count_ones(table[i]);
  block_barrier();
  return own;
}

#ifdef __cplusplus
}  // namespace matsq::kernels::cuda
#endif
