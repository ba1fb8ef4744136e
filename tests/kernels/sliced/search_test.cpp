// The code that one GPU thread runs, here on the host.
#include "sliced/search.hpp"

#include <random>

#include "harness/test.hpp"
#include "sliced/item.hpp"
#include "sliced/plain.hpp"

namespace matsq::kernels::sliced {
namespace {

/// Walks some items of the patches in a slice, and squares the same roots plainly.
template <class Fixed, class Kind>
void check_items(std::mt19937_64& random) {
  constexpr Fixed shape;
  constexpr int log = Kind::log(shape);
  int checked = 0;
  while (checked < 40) {
    const u64 slice = random() & low_bits(shape.n * shape.k);
    const Matrix8x8 target = slice_target(shape, slice);
    const Stem stem = analyse_stem({shape.n, shape.k}, random() & low_bits(shape.k * shape.m));
    for_each_patch(shape, stem, target, {}, [&](const Patch& patch) {
      if ((patch.top_columns > 0) != Kind::varies_top) return;
      const auto item = static_cast<u32>(random() & low_bits(patch_log(shape, patch) - log));
      std::vector<u64> walked;
      auto keep = [&](u32 position) { walked.push_back(slice << slice_log(shape) | position); };
      walk_item<Kind>(shape, target, patch, item, PlainPositions{}, keep);
      std::vector<u64> squared;
      for (u32 root = item << log; root < (item + 1) << log; ++root) {
        squared.push_back(pack_rows(shape.n, square_in_patch(shape, patch, root), shape.n));
      }
      CHECK(std::ranges::is_permutation(walked, squared));
      ++checked;
    });
  }
}

}  // namespace

TEST_CASE("the search finds exactly the roots of each slice, for every k", "[kernels]") {
  for (int n = 1; n <= 4; ++n) {
    for (int k = 0; k <= n; ++k) {
      const UnitBits unit = slices_unit({n, k}, 0, bit(n * k));
      const PlainBits found = square_found_roots(unit);
      CHECK(found.matrices == bit(n * n));
      CHECK(found.words == square_every_matrix(unit).words);
      if (n <= 3 || k <= 2) CHECK(found.words == square_tried_roots(unit).words);
    }
  }
}

TEST_CASE("the search finds a chosen root at n = 7 and 8", "[kernels]") {
  std::mt19937_64 random(4);
  for (const Shape shape : {Shape{7, 4}, Shape{7, 5}, Shape{8, 5}, Shape{8, 6}}) {
    for (int trial = 0; trial < 10; ++trial) {
      const int n = shape.n;
      const u64 root = random() & low_bits(n * n);
      const Matrix8x8 grid = unpack_rows(n, root, 0, n);
      const Matrix8x8 target = slice_target(shape, square(n, root) >> slice_log(shape));
      const u64 stem = pack_rows(shape.m, grid >> (8 * shape.m), shape.k);
      int times_found = 0;
      for_each_patch(shape, analyse_stem(shape, stem), target, {}, [&](const Patch& patch) {
        for (u32 choice = 0; choice < bit(patch_log(shape, patch)); ++choice) {
          if (root_in_patch(shape, patch, choice) == grid) ++times_found;
        }
      });
      CHECK(times_found == 1);
    }
  }
}

TEST_CASE("a lane's walk of an item gives the squares of its roots", "[kernels]") {
  std::mt19937_64 random(5);
  check_items<FixedShape<6, 3>, TopItems>(random);
  check_items<FixedShape<6, 3>, BottomItems<2>>(random);
  check_items<FixedShape<7, 4>, BottomItems<2>>(random);
  check_items<FixedShape<8, 5>, TopItems>(random);
  check_items<FixedShape<8, 5>, BottomItems<1>>(random);
}

}  // namespace matsq::kernels::sliced
