// Visits all values of a polynomial of degree two over GF(2), without evaluating it. Its second
// differences are constant, so a value follows from an earlier one by at most two XORs.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::sliced {

/// A polynomial of degree two in up to Capacity bits, by its differences at zero.
template <class Lanes, int Capacity>
struct Quadratic {
  Lanes value;
  Lanes first[Capacity];
  Lanes second[Capacity][Capacity];  ///< [i][j] for j < i
};

/// Visits all values over the lowest Log bits, at two XORs each.
template <int Log, class Lanes, int Capacity, class Visit>
MATSQ_INLINE void walk_quadratic(const Quadratic<Lanes, Capacity>& polynomial, Lanes value,
                                 const Lanes* first, Visit& visit) {
  if constexpr (Log == 0) {
    visit(value);
  } else {
    walk_quadratic<Log - 1>(polynomial, value, first, visit);
    Lanes moved[Log] = {};
    MATSQ_UNROLL
    for (int i = 0; i < Log - 1; ++i) moved[i] = first[i] ^ polynomial.second[Log - 1][i];
    walk_quadratic<Log - 1>(polynomial, value ^ first[Log - 1], moved, visit);
  }
}

/// Moves the polynomial's origin along one choice.
template <int Choice, class Lanes, int Capacity>
MATSQ_INLINE void flip_choice(Quadratic<Lanes, Capacity>& polynomial) {
  polynomial.value ^= polynomial.first[Choice];
  MATSQ_UNROLL
  for (int i = 0; i < Capacity; ++i) {
    if (i < Choice) polynomial.first[i] ^= polynomial.second[Choice][i];
    if (i > Choice) polynomial.first[i] ^= polynomial.second[i][Choice];
  }
}

}  // namespace matsq::kernels::sliced
