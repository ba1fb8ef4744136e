#include "bench/limits/cuda_kernels.hpp"
#include "bench/limits/gpu.hpp"
#include "cuda/atomics.cuh"

namespace matsq::kernels::cuda {
namespace {

constexpr u32 bits_per_round = 16;

/// The positions sit in registers, and one XOR moves them all for the next round.
__device__ __forceinline__ u64 set_rounds(u64* table, u32 mask, u32 rounds) {
  const u64 thread = u64{blockIdx.x} * thread_block_size + threadIdx.x;
  u32 positions[bits_per_round];
  MATSQ_UNROLL
  for (u32 i = 0; i < bits_per_round; ++i) {
    positions[i] = mix((thread * bits_per_round + i) * golden_gamma) & mask;
  }
  for (u32 round = 0; round < rounds; ++round) {
    const u32 move = (round * static_cast<u32>(golden_gamma)) & mask;
    MATSQ_UNROLL
    for (u32 i = 0; i < bits_per_round; ++i) set_bit(table, positions[i] ^ move);
  }
  return u64{rounds} * bits_per_round;
}

/// Without CUB, whose storage would take the thread block past 32 KiB of shared memory.
__device__ __forceinline__ void add_up(const Tally& own, Tally* partials) {
  Tally& sum = partials[blockIdx.x];
  if (threadIdx.x == 0) sum = {own.matrices * thread_block_size, 0, 0, 0};
  __syncthreads();
  if (own.squares != 0) add_atomically(&sum.squares, own.squares);
}

__global__ __launch_bounds__(thread_block_size) void set_shared_bits(LimitArguments arguments) {
  constexpr u32 words = bit(benchmark::shared_table_log) / 64;
  __shared__ u64 table[words];
  for (u32 i = threadIdx.x; i < words; i += thread_block_size) table[i] = 0;
  __syncthreads();
  Tally own{set_rounds(table, arguments.mask, arguments.rounds), 0, 0, 0};
  __syncthreads();
  for (u32 i = threadIdx.x; i < words; i += thread_block_size) own.squares += count_ones(table[i]);
  add_up(own, arguments.partials);
}

__global__ __launch_bounds__(thread_block_size) void set_global_bits(LimitArguments arguments) {
  const u64 count = set_rounds(arguments.table, arguments.mask, arguments.rounds);
  add_up({count, 0, 0, 0}, arguments.partials);
}

}  // namespace

Kernel<LimitArguments> limit_kernel(bool shared) {
  return {shared ? set_shared_bits : set_global_bits};
}

}  // namespace matsq::kernels::cuda
