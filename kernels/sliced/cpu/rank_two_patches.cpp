// Fills the table of rank_two_patches.hpp, by running the search once for each stem of rank 2 and
// each value of y T.
#include "sliced/cpu/rank_two_patches.hpp"

#include <array>

#include "sliced/search.hpp"

namespace matsq::kernels::sliced {
namespace {

using PatchTable = std::array<std::array<std::vector<Patch>, 64>, 8>;

PatchTable search_rank_two_stems() {
  constexpr SweptShape shape;
  const std::vector<Stem>& stems = stems_of({shape.n, shape.k});
  PatchTable table;
  for (u32 i = first_rank_two_stem; i < first_rank_one_stem; ++i) {
    const u32 y = row_8x8(stems[i].relations, 0);
    for (u32 product = 0; product < 64; ++product) {
      const Matrix8x8 target = Matrix8x8{product} << (8 * lowest_one(y));
      for_each_patch(shape, stems[i], target, {},
                     [&](const Patch& patch) { table[y >> shape.m][product].push_back(patch); });
    }
  }
  return table;
}

}  // namespace

PatchRange rank_two_patches(u32 y, u32 product) {
  assert(y != 0 && y % bit(SweptShape::m) == 0);
  static const PatchTable table = search_rank_two_stems();
  const std::vector<Patch>& patches = table[y >> SweptShape::m][product];
  return {patches.data(), patches.data() + patches.size()};
}

}  // namespace matsq::kernels::sliced
