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

/// Visits the values over the lowest Unrolled choices, at `steps` origins. A Gray code moves the
/// origin along the next choices, of which there are up to three before choice Log.
template <int Unrolled, int Log, int Capacity, class Visit>
MATSQ_INLINE void walk_in_steps(Quadratic<u32, Capacity>& polynomial, u32 steps, Visit& visit) {
  assert(steps >= 1 && steps <= bit(Log - Unrolled));
  static_assert(Log - Unrolled <= 3 && Log < Capacity);
  MATSQ_NO_UNROLL
  for (u32 step = 1;; ++step) {
    walk_quadratic<Unrolled>(polynomial, polynomial.value, polynomial.first, visit);
    if (step == steps) return;
    if (step % 2 == 1 || Log - Unrolled == 1) {
      flip_choice<Unrolled>(polynomial);
    } else if (step % 4 == 2 || Log - Unrolled == 2) {
      flip_choice<smaller(Unrolled + 1, Log)>(polynomial);
    } else {
      flip_choice<smaller(Unrolled + 2, Log)>(polynomial);
    }
  }
}

}  // namespace matsq::kernels::sliced
