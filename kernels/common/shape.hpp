// How a matrix is cut: the last k rows of a square name its slice, the first m rows its bit there.
#pragma once

#include <type_traits>

#include "common/portable.hpp"

namespace matsq::kernels {

constexpr int max_size = 8;
constexpr int max_gray_size = 6;
/// The search keeps up to k^2 bits of choices in a word, and looks at up to 2^(k^2) of them.
constexpr int max_fixed_rows = 6;
/// A position in a slice is held in 32 bits.
constexpr int max_slice_log = 30;

struct Shape {
  int n;
  int k;
  int m = n - k;
};

/// A shape known to the compiler. Kernels take either kind.
template <int N, int K>
struct FixedShape {
  static constexpr int n = N;
  static constexpr int k = K;
  static constexpr int m = N - K;
};

/// A slice has 2^slice_log bits.
template <class AnyShape>
MATSQ_INLINE constexpr int slice_log(AnyShape shape) {
  return shape.n * shape.m;
}

/// The k of method sliced: three free rows make 32 KiB at n = 6, 256 KiB at 7 and 2 MiB at 8.
MATSQ_INLINE constexpr int default_fixed_rows(int n) {
  if (n <= 2) return 0;
  return n <= 4 ? n - 2 : n - 3;
}

/// Calls function(std::integral_constant<int, n>), for 1 <= n <= Largest.
template <int Largest = max_size, class Function>
decltype(auto) with_size(int n, Function&& function) {
  if constexpr (Largest > 1) {
    if (n < Largest) return with_size<Largest - 1>(n, function);
  }
  return function(std::integral_constant<int, Largest>{});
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

}  // namespace matsq::kernels
