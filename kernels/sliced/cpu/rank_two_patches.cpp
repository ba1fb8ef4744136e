#include "sliced/cpu/rank_two_patches.hpp"

#include <array>

#include "sliced/search.hpp"

namespace matsq::kernels::cpu {
namespace {

using PatchTable = std::array<std::array<std::vector<Patch>, 64>, 8>;

PatchTable search_rank_two_corners() {
  constexpr SweptShape shape;
  const std::vector<Corner>& corners = corners_of({shape.n, shape.k});
  PatchTable table;
  for (u32 i = first_rank_two_corner; i < first_rank_one_corner; ++i) {
    const u32 y = grid_row(corners[i].relations, 0);
    for (u32 product = 0; product < 64; ++product) {
      const Grid target = Grid{product} << (8 * lowest_one(y));
      for_each_patch(shape, corners[i], target, {},
                     [&](const Patch& patch) { table[y >> shape.m][product].push_back(patch); });
    }
  }
  return table;
}

}  // namespace

PatchRange rank_two_patches(u32 y, u32 product) {
  static const PatchTable table = search_rank_two_corners();
  const std::vector<Patch>& patches = table[y >> SweptShape::m][product];
  return {patches.data(), patches.data() + patches.size()};
}

}  // namespace matsq::kernels::cpu
