// How many rows name a slice? More make its table smaller, and its search dearer. These are the
// shapes that the search takes, and the ones that are the defaults.
#pragma once

#include "common/unit.hpp"

namespace matsq::kernels::sliced {

/// The search keeps up to k^2 bits of choices in a word, and looks at up to 2^(k^2) of them.
constexpr int max_fixed_rows = 6;
/// A position in a slice is held in 32 bits.
constexpr int max_slice_log = 30;

/// A shape known to the compiler. Kernels take either kind.
template <int N, int K>
struct FixedShape {
  static constexpr int n = N;
  static constexpr int k = K;
  static constexpr int m = N - K;
};

/// The k of method sliced: three free rows make 32 KiB at n = 6, 256 KiB at 7 and 2 MiB at 8.
MATSQ_INLINE constexpr int default_fixed_rows(int n) {
  if (n <= 2) return 0;
  return n <= 4 ? n - 2 : n - 3;
}

/// Calls function with the first of Fixed... that equals shape, or else with shape itself.
template <class First, class... Rest, class Function>
decltype(auto) with_shape(Shape shape, Function&& function) {
  if (shape.n == First::n && shape.k == First::k) return function(First{});
  if constexpr (sizeof...(Rest) == 0) {
    return function(shape);
  } else {
    return with_shape<Rest...>(shape, function);
  }
}

}  // namespace matsq::kernels::sliced
