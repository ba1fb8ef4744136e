#include "cpu/avx512.hpp"
#include "cpu/tally_loops.hpp"

namespace matsq::kernels::cpu {

Tally tally_with_avx512(int n, const u64* words, u64 first, u64 count) {
  return tally_by_tiles<Avx512, tally_with_avx2>(n, words, first, count);
}

}  // namespace matsq::kernels::cpu
