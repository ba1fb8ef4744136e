#include "sliced/corners.hpp"

#include <algorithm>
#include <map>
#include <mutex>

namespace matsq::kernels {

Corner analyse_corner(Shape shape, u32 index) {
  Corner corner{};
  corner.index = index;
  corner.rows = unpack_rows(shape.m, index, shape.m, shape.n);
  PartialMap preimage = PartialMap::on(0, shape.m);
  for (int i = shape.m; i < shape.n; ++i) {
    const u32 row = grid_row(corner.rows, i);
    const u32 residue = times(row, preimage.unknown);
    const u32 correction = (u32{1} << i) ^ times(row, preimage.image);
    if (residue != 0) {
      preimage.learn(residue, correction);
    } else {
      corner.relations |= Grid{correction} << (8 * corner.relation_count++);
    }
  }
  corner.inverse = preimage.image;
  corner.kernel = preimage.open_columns();
  corner.packed_inverse = static_cast<u32>(pack_rows(shape.n, corner.inverse, shape.m));
  corner.packed_kernel = static_cast<u32>(pack_rows(shape.n, corner.kernel, shape.m));
  corner.nullity = shape.m - shape.k + corner.relation_count;
  return corner;
}

const std::vector<Corner>& corners_of(Shape shape) {
  static std::mutex mutex;
  static std::map<std::pair<int, int>, std::vector<Corner>> cache;
  const std::lock_guard lock(mutex);
  std::vector<Corner>& corners = cache[{shape.n, shape.k}];
  if (corners.empty()) {
    for (u32 i = 0; i < bit(shape.k * shape.m); ++i) corners.push_back(analyse_corner(shape, i));
    std::ranges::stable_sort(corners, {}, &Corner::nullity);
  }
  return corners;
}

}  // namespace matsq::kernels
