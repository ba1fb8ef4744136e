// A simulation, for tests only: CUDA's keywords and intrinsics, for the host compiler.
// NOLINTBEGIN(readability-identifier-naming): CUDA fixes these names.
#pragma once

#include <array>
#include <cstdint>

#define __global__
#define __device__
#define __forceinline__ inline
#define __launch_bounds__(...)
// One block runs at a time. It finds what the last one left, as it might on a GPU.
#define __shared__ static

struct dim3 {
  unsigned x, y, z;
  constexpr dim3(unsigned width = 1, unsigned height = 1) : x(width), y(height), z(1) {}
};

extern dim3 threadIdx, blockIdx, blockDim, gridDim;

namespace matsq::simulator {

constexpr unsigned warp_size = 32;
using LaneValues = std::array<std::uint64_t, warp_size>;

/// Waits for the whole warp, and returns what each of its lanes brought.
const LaneValues& warp_exchange(unsigned mask, std::uint64_t value);
void block_barrier();
void count_bit_set();

}  // namespace matsq::simulator

inline void __syncthreads() { matsq::simulator::block_barrier(); }

template <class T>
T __shfl_sync(unsigned mask, T value, unsigned lane) {
  return static_cast<T>(matsq::simulator::warp_exchange(mask, value)[lane % 32]);
}

inline unsigned __ballot_sync(unsigned mask, bool vote) {
  unsigned votes = 0;
  unsigned lane = 0;
  for (const std::uint64_t cast : matsq::simulator::warp_exchange(mask, vote)) {
    votes |= cast << lane++;
  }
  return votes;
}

inline bool __any_sync(unsigned mask, bool vote) { return __ballot_sync(mask, vote) != 0; }

inline unsigned __funnelshift_l(unsigned low, unsigned high, unsigned shift) {
  return ((std::uint64_t{high} << 32 | low) << (shift % 32)) >> 32;
}

// Threads give way only at barriers and exchanges, so plain operations are atomic.
inline void atomicOr(unsigned* word, unsigned bits) {
  using Aliasing [[gnu::may_alias]] = unsigned;
  *static_cast<Aliasing*>(word) |= bits;
  matsq::simulator::count_bit_set();
}

inline unsigned atomicAdd(unsigned* sum, unsigned term) {
  const unsigned before = *sum;
  *sum += term;
  return before;
}

inline unsigned long long atomicAdd(unsigned long long* sum, unsigned long long term) {
  using Aliasing [[gnu::may_alias]] = unsigned long long;
  Aliasing* const target = sum;
  const unsigned long long before = *target;
  *target += term;
  return before;
}
// NOLINTEND(readability-identifier-naming)
