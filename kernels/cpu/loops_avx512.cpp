#include <immintrin.h>

#include "cpu/sweeping_loops.hpp"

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

// Where bits are set one at a time, wide vectors only lower the clock.
const InnerLoops avx512_loops = sweeping_loops_for<Avx512, avx2_loops>;

}  // namespace matsq::kernels::cpu
