#include "sliced/cpu/sweep_route.hpp"

#include "harness/test.hpp"

namespace matsq::test {
namespace {

/// Returns U times a column, with entry i in bit i.
u32 column_in_layout(const kernels::sliced::Layout& layout, u32 column) {
  u32 product = 0;
  for (int i = 0; i < 3; ++i) product |= kernels::count_ones(layout.rows[i] & column) % 2 << i;
  return product;
}

TEST_CASE("the route of the sweeps has a layout for every item", "[kernels]") {
  const auto& route = kernels::sliced::route;
  for (u32 c = 1; c < 8; ++c) {
    for (u32 alpha = 0; alpha < 8; ++alpha) {
      CAPTURE(c, alpha);
      const kernels::sliced::Layout& layout = route.layouts[route.layout_for[c][alpha]];
      CHECK(layout.column == c);
      CHECK(column_in_layout(layout, c) == 0b001);
      const bool is_in_one_word = alpha == 0 || alpha == c;
      CHECK((column_in_layout(layout, alpha) & 0b110) == (is_in_one_word ? 0 : 0b010));
    }
  }
}

}  // namespace
}  // namespace matsq::test
