// What lets one source serve the host and the device.
#pragma once

#include <cassert>
#include <cstdint>

// Forced inlining also keeps a copy compiled for AVX from being linked into portable code.
#ifdef __CUDACC__
#define MATSQ_INLINE __host__ __device__ __forceinline__
#else
#define MATSQ_INLINE inline __attribute__((always_inline))
#endif

// For the files named *.h, which OpenCL compiles with other definitions.
#define MATSQ_DEVICE __device__ __forceinline__
#define MATSQ_GLOBAL
#define MATSQ_LOCAL
#define MATSQ_ALIGNED(bytes) alignas(bytes)
#define MATSQ_CONSTANT constexpr

// On the device, an array stays in registers only if every index into it is constant.
#ifdef __CUDA_ARCH__
#define MATSQ_UNROLL _Pragma("unroll")
#define MATSQ_NO_UNROLL _Pragma("unroll 1")
#else
#define MATSQ_UNROLL
#define MATSQ_NO_UNROLL
#endif
#if defined(__CUDACC__)
#define MATSQ_UNROLL_EVERYWHERE MATSQ_UNROLL
#else
#define MATSQ_UNROLL_EVERYWHERE _Pragma("GCC unroll 16")
#endif

namespace matsq {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

namespace kernels {

MATSQ_INLINE constexpr u64 bit(int position) { return u64{1} << position; }

MATSQ_INLINE constexpr u64 low_bits(int count) { return count >= 64 ? ~u64{0} : bit(count) - 1; }

MATSQ_INLINE constexpr u64 to_the(u64 base, int exponent) {
  u64 result = 1;
  for (int i = 0; i < exponent; ++i) result *= base;
  return result;
}

MATSQ_INLINE int count_ones(u64 word) {
#ifdef __CUDA_ARCH__
  return __popcll(word);
#else
  return __builtin_popcountll(word);
#endif
}

MATSQ_INLINE int count_ones_of_32(u32 word) {
#ifdef __CUDA_ARCH__
  return __popc(word);
#else
  return __builtin_popcount(word);
#endif
}

/// The position of the lowest set bit of a non-zero word.
MATSQ_INLINE int lowest_one(u32 word) {
#ifdef __CUDA_ARCH__
  return __ffs(static_cast<int>(word)) - 1;
#else
  return __builtin_ctz(word);
#endif
}

MATSQ_INLINE int lowest_one_of_64(u64 word) {
#ifdef __CUDA_ARCH__
  return count_ones(~word & (word - 1));
#else
  return __builtin_ctzll(word);
#endif
}

MATSQ_INLINE constexpr u32 rotated_right(u32 word, u32 places) {
  assert(places >= 1 && places <= 31);
  return word >> places | word << (32 - places);
}

MATSQ_INLINE constexpr int smaller(int a, int b) { return a < b ? a : b; }

MATSQ_INLINE constexpr u64 divide_up(u64 a, u64 b) { return (a + b - 1) / b; }

}  // namespace kernels
}  // namespace matsq
