#include <immintrin.h>

#include "cpu/inner_loops.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Avx2 {
  using Grids [[gnu::vector_size(32)]] = u64;
  using Lanes [[gnu::vector_size(32)]] = u32;

  /// A 16-bit product of two entries of a column and a row gives two rows of their outer product.
  static MATSQ_INLINE Grids multiply(Grids a, Grids b, int from, int to) {
    constexpr u64 each_short = 0x0001000100010001;
    constexpr u64 low_grid = 0x8000 * each_short;  // the top bit makes the shuffle write zero
    constexpr u64 high_grid = 0x8008 * each_short;
    Grids product{};
    for (int j = from; j < to; ++j) {
      const Grids picks = Grids{low_grid, high_grid, low_grid, high_grid} + j * each_short;
      const __m256i row =
          _mm256_shuffle_epi8(reinterpret_cast<__m256i>(b), reinterpret_cast<__m256i>(picks));
      const auto column = reinterpret_cast<__m256i>((a >> j) & grid_column_zero);
      product ^= reinterpret_cast<Grids>(_mm256_mullo_epi16(column, row));
    }
    return product;
  }
};

}  // namespace

const InnerLoops avx2_loops = inner_loops_for<Avx2>;

}  // namespace matsq::kernels::cpu
