// An instruction set as vectors.hpp describes it. Only files named *_avx512.cpp include this.
#pragma once

#include <immintrin.h>

#include "cpu/vectors.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Avx512 {
  using Lanes [[gnu::vector_size(64)]] = u32;
  using Words [[gnu::vector_size(64)]] = u64;
  using Shorts [[gnu::vector_size(64)]] = u16;
  using Bytes [[gnu::vector_size(64)]] = u8;

  static MATSQ_INLINE Lanes one_shifted_by(Lanes counts) {
    // The form without a mask draws a false warning from GCC 12, and gives the same instruction.
    return Lanes(_mm512_maskz_sllv_epi32(0xFFFF, _mm512_set1_epi32(1), __m512i(counts)));
  }
  static MATSQ_INLINE Words select_bits(Words mask, Words a, Words b) {
    // GCC would spend two instructions on the plain expression. The instruction takes a truth
    // table, in which its three operands have the columns 0xF0, 0xCC and 0xAA.
    constexpr int truth_table = (0xF0 & 0xAA) | (0xCC & ~0xAA);
    return Words(_mm512_ternarylogic_epi64(__m512i(a), __m512i(b), __m512i(mask), truth_table));
  }
  static MATSQ_INLINE Bytes look_up(Bytes table, Bytes index) {
    return Bytes(_mm512_shuffle_epi8(__m512i(table), __m512i(index)));
  }
};

}  // namespace
}  // namespace matsq::kernels::cpu
