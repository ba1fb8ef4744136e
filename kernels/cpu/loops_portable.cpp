// 128-bit vectors in the compiler's own notation: SSE2 on x86-64, NEON on ARM.
#include "cpu/inner_loops.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Portable {
  using Grids [[gnu::vector_size(16)]] = u64;
  using Lanes [[gnu::vector_size(16)]] = u32;

  static MATSQ_INLINE Grids multiply(Grids a, Grids b, int from, int to) {
    using Shorts [[gnu::vector_size(16)]] = std::uint16_t;
    Shorts product{};
    for (int j = from; j < to; ++j) {
      Grids row = (b >> (8 * j)) & 0xFF;
      row |= row << 16;
      row |= row << 32;
      const Grids column = (a >> j) & grid_column_zero;
      product ^= reinterpret_cast<Shorts>(column) * reinterpret_cast<Shorts>(row);
    }
    return reinterpret_cast<Grids>(product);
  }
};

}  // namespace

const InnerLoops portable_loops = inner_loops_for<Portable>;

}  // namespace matsq::kernels::cpu
