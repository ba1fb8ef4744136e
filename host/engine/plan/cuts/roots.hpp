// The positions are a list of matrices, and a unit is the one bit of a matrix. A worker visits all
// roots of that bit's slice, and its tally has as `matrices` those that are roots of the matrix.
#pragma once

#include <fmt/format.h>

#include <cmath>

#include "engine/plan/cuts/slices.hpp"
#include "sliced/plain.hpp"

namespace matsq {

class RootPlan final : public SliceListPlan {
 public:
  RootPlan(int n, std::vector<u64> matrices)
      : SliceListPlan({n, Method::orbits, {}, {}}, implementation_of(Method::orbits),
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

  void learn(UnitSize& size, const Unit& unit, u64 /*visited*/, double seconds) const override {
    Plan::learn(size, unit, static_cast<u64>(cost(unit)), seconds);
  }

  Tally tally_of(const kernels::Outcome& outcome) const override {
    return {outcome.tally.matrices, 0, 0, {}};
  }

 private:
  double cost_at(u64 position) const override { return costs_[position]; }

  double estimated_roots(u64 matrix) const {
    constexpr double search_cost = 16;
    const int log = slice_log(shape);
    return std::ldexp(roots_for_each_bit(shape, matrix >> log) + search_cost, log);
  }

  std::vector<u64> matrices_;
  std::vector<double> costs_;
};

}  // namespace matsq
