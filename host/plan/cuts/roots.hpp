// The positions are a list of matrices, and a unit is the one bit of a matrix. A worker visits all
// roots of that bit's slice, and its tally has as `matrices` those that are roots of the matrix.
#pragma once

#include <fmt/format.h>

#include <cmath>

#include "common/plain.hpp"
#include "plan/cuts/slices.hpp"
#include "sliced/plain.hpp"

namespace matsq {

class RootPlan final : public SliceListPlan {
 public:
  RootPlan(int n, std::vector<u64> matrices)
      : SliceListPlan({n, Method::orbits, {}, {}}, walk_of(Method::orbits),
                      Splitting::Roots::uncounted),
        matrices_(std::move(matrices)) {
    name = fmt::format("n = {}, the roots of each class", n);
    // One more fixed row leaves far fewer roots in a slice, which is worth its search from n = 7.
    if (n >= 7) shape = {n, shape.k + 1};
    whole = {0, matrices_.size()};
    for (const u64 matrix : matrices_) costs_.push_back(estimated_roots(matrix));
  }

  kernels::UnitBits bits_of(const Unit& unit) const override {
    const u64 matrix = matrices_.at(unit.range.begin);
    return {shape, matrix, matrix, unit.portions};
  }

  std::vector<kernels::KnownAnswer> known_answers() const override {
    return kernels::sliced::known_answers_for_bits(shape);
  }

  void learn(Appetite& appetite, const Unit& unit, u64 /*visited*/, double seconds) const override {
    Plan::learn(appetite, unit, static_cast<u64>(cost(unit)), seconds);
  }

  Tally tally_of(const kernels::Outcome& outcome) const override {
    return {outcome.tally.matrices, 0, 0, {}};
  }

 private:
  double cost_at(u64 position) const override { return costs_[position]; }

  /// Fitted at n = 7 and 8: a slice is heavy if its rows, or those of the matrix plus the identity,
  /// are far from independent. The second term stands for the search.
  double estimated_roots(u64 matrix) const {
    u64 identity = 0;
    for (int i = 0; i < shape.n; ++i) identity |= kernels::bit(i * shape.n + i);
    const int log = slice_log(shape);
    const int rank = std::min(kernels::rank_of(shape.n, matrix >> log),
                              kernels::rank_of(shape.n, (matrix ^ identity) >> log));
    const int nullity = shape.k - rank;
    return std::exp2(log + 0.55 * nullity * nullity) + std::exp2(log + 4);
  }

  std::vector<u64> matrices_;
  std::vector<double> costs_;
};

}  // namespace matsq
