#include <immintrin.h>

#include "cpu/inner_loops.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Avx512 {
  using Lanes [[gnu::vector_size(64)]] = u32;
  using Words [[gnu::vector_size(64)]] = u64;
  using Bytes [[gnu::vector_size(64)]] = u8;

  static MATSQ_INLINE Bytes look_up(Bytes table, Bytes index) {
    return Bytes(_mm512_shuffle_epi8(__m512i(table), __m512i(index)));
  }
  static MATSQ_INLINE Bytes repeat(const u8* bytes) {
    return Bytes(_mm512_maskz_broadcast_i32x4(0xFFFF, load<__m128i>(bytes)));
  }
  static MATSQ_INLINE bool is_zero(Bytes bytes) {
    return _mm512_test_epi32_mask(__m512i(bytes), __m512i(bytes)) == 0;
  }
};

}  // namespace

const InnerLoops avx512_loops = inner_loops_for<Avx512>;

}  // namespace matsq::kernels::cpu
