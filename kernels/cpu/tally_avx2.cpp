#include "cpu/avx2.hpp"
#include "cpu/tally_loops.hpp"

namespace matsq::kernels::cpu {

Tally tally_with_avx2(int n, const u64* words, u64 first, u64 count) {
  return tally_by_tiles<Avx2, tally_by_words<Avx2>>(n, words, first, count);
}

}  // namespace matsq::kernels::cpu
