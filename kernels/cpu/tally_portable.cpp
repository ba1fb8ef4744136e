#include "cpu/tally_loops.hpp"

namespace matsq::kernels::cpu {

Tally tally_portably(int n, const u64* words, u64 first, u64 count) {
  return tally_by_words<void>(n, words, first, count);
}

}  // namespace matsq::kernels::cpu
