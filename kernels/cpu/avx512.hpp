// An instruction set as vectors.hpp describes it. Only files named *_avx512.cpp include this.
#pragma once

#include <immintrin.h>

#include "cpu/vectors.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Avx512 {
  using Lanes [[gnu::vector_size(64)]] = u32;
  using Words [[gnu::vector_size(64)]] = u64;
  using Bytes [[gnu::vector_size(64)]] = u8;

  static MATSQ_INLINE Bytes look_up(Bytes table, Bytes index) {
    return Bytes(_mm512_shuffle_epi8(__m512i(table), __m512i(index)));
  }
};

}  // namespace
}  // namespace matsq::kernels::cpu
