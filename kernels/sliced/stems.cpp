// Analyses a stem by Gaussian elimination: a row either extends the generalised inverse, or depends
// on earlier rows and so gives a relation.
#include "sliced/stems.hpp"

#include <algorithm>
#include <map>
#include <mutex>

namespace matsq::kernels::sliced {

Stem analyse_stem(Shape shape, u32 index) {
  Stem stem{};
  stem.index = index;
  stem.rows = unpack_rows(shape.m, index, shape.m, shape.n);
  PartialMap preimage = PartialMap::on(0, shape.m);
  for (int i = shape.m; i < shape.n; ++i) {
    const u32 row = row_8x8(stem.rows, i);
    const u32 residue = times(row, preimage.unknown);
    const u32 correction = (u32{1} << i) ^ times(row, preimage.image);
    if (residue != 0) {
      preimage.learn(residue, correction);
    } else {
      stem.relations |= Matrix8x8{correction} << (8 * stem.relation_count++);
    }
  }
  stem.inverse = preimage.image;
  stem.kernel = preimage.open_columns();
  stem.packed_inverse = static_cast<u32>(pack_rows(shape.n, stem.inverse, shape.m));
  stem.packed_kernel = static_cast<u32>(pack_rows(shape.n, stem.kernel, shape.m));
  stem.nullity = shape.m - shape.k + stem.relation_count;
  return stem;
}

const std::vector<Stem>& stems_of(Shape shape) {
  static std::mutex mutex;
  static std::map<std::pair<int, int>, std::vector<Stem>> cache;
  const std::lock_guard lock(mutex);
  std::vector<Stem>& stems = cache[{shape.n, shape.k}];
  if (stems.empty()) {
    for (u32 i = 0; i < bit(shape.k * shape.m); ++i) stems.push_back(analyse_stem(shape, i));
    std::ranges::stable_sort(stems, {}, &Stem::nullity);
  }
  return stems;
}

}  // namespace matsq::kernels::sliced
