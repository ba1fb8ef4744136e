// An instruction set as vectors.hpp describes it. Only files named *_avx2.cpp include this.
#pragma once

#include <immintrin.h>

#include "cpu/vectors.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Avx2 {
  using Lanes [[gnu::vector_size(32)]] = u32;
  using Words [[gnu::vector_size(32)]] = u64;
  using Shorts [[gnu::vector_size(32)]] = u16;
  using Bytes [[gnu::vector_size(32)]] = u8;

  static MATSQ_INLINE Lanes one_shifted_by(Lanes counts) {
    return Lanes(_mm256_sllv_epi32(_mm256_set1_epi32(1), __m256i(counts)));
  }
  static MATSQ_INLINE Bytes look_up(Bytes table, Bytes index) {
    return Bytes(_mm256_shuffle_epi8(__m256i(table), __m256i(index)));
  }
  static MATSQ_INLINE Bytes repeat(const u8* bytes) {
    return Bytes(_mm256_broadcastsi128_si256(load<__m128i>(bytes)));
  }
  static MATSQ_INLINE bool is_zero(Bytes bytes) {
    return _mm256_testz_si256(__m256i(bytes), __m256i(bytes)) != 0;
  }
};

}  // namespace
}  // namespace matsq::kernels::cpu
