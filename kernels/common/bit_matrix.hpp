// Matrices in one word, with their size as a template parameter.
#pragma once

#include <type_traits>

#include "common/square.h"

namespace matsq::kernels {

constexpr int max_size = 8;

/// Calls function(std::integral_constant<int, n>), for Least <= n <= Largest.
template <int Largest = max_size, int Least = 1, class Function>
decltype(auto) with_size(int n, Function&& function) {
  assert(Least <= n && n <= Largest);
  if constexpr (Largest > Least) {
    if (n < Largest) return with_size<Largest - 1, Least>(n, function);
  }
  return function(std::integral_constant<int, Largest>{});
}

}  // namespace matsq::kernels
