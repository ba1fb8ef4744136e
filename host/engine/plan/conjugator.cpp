#include "engine/plan/conjugator.hpp"

#include <vector>

#include "common/plain.hpp"
#include "sliced/search.hpp"

namespace matsq {
namespace {

using kernels::Shape;
using kernels::sliced::Matrix8x8;

/// A basis of the U that keep E and satisfy T U = U T' there.
std::vector<Matrix8x8> intertwiners(Shape shape, Matrix8x8 from, Matrix8x8 to) {
  struct Equation {
    Matrix8x8 defect;
    Matrix8x8 u;
  };
  std::vector<Equation> pivots;
  std::vector<Matrix8x8> solutions;
  for (int i = 0; i < shape.n; ++i) {
    const bool fixed_row = i >= shape.m;
    for (int j = fixed_row ? shape.m : 0; j < shape.n; ++j) {
      Equation next{kernels::sliced::column_8x8(from, i) << j, kernels::bit(8 * i + j)};
      if (fixed_row) next.defect ^= Matrix8x8{kernels::sliced::row_8x8(to, j)} << (8 * i);
      for (const Equation& pivot : pivots) {
        if ((next.defect ^ pivot.defect) < next.defect) {
          next = {next.defect ^ pivot.defect, next.u ^ pivot.u};
        }
      }
      if (next.defect == 0) {
        solutions.push_back(next.u);
      } else {
        pivots.push_back(next);
      }
    }
  }
  return solutions;
}

bool is_invertible_8x8(int n, Matrix8x8 matrix) {
  return kernels::is_invertible(n, kernels::sliced::pack_rows(n, matrix, n));
}

/// Follows v, v T, v T^2, ... until it leaves E or satisfies a relation, and encodes which.
u64 fate_of(Shape shape, Matrix8x8 target, u32 vector) {
  kernels::sliced::PartialMap coordinates = kernels::sliced::PartialMap::on(0, shape.n);
  for (int steps = 0;; ++steps, vector = kernels::sliced::times(vector, target)) {
    if ((vector & kernels::low_bits(shape.m)) != 0) return u64{256} << steps;
    const u32 residue = kernels::sliced::times(vector, coordinates.unknown);
    const u32 relation = (u32{1} << steps) ^ kernels::sliced::times(vector, coordinates.image);
    if (residue == 0) return relation;
    coordinates.learn(residue, relation);
  }
}

}  // namespace

std::optional<Matrix8x8> find_conjugator(Shape shape, u64 from_slice, u64 to_slice) {
  constexpr u64 tries = 512;
  const std::vector<Matrix8x8> basis =
      intertwiners(shape, kernels::sliced::slice_target(shape, from_slice),
                   kernels::sliced::slice_target(shape, to_slice));
  for (u64 attempt = 1; attempt <= tries; ++attempt) {
    const u64 choice = kernels::mix(attempt * kernels::golden_gamma);
    Matrix8x8 u = 0;
    for (std::size_t i = 0; i < basis.size(); ++i) u ^= basis[i] * ((choice >> i) & 1);
    if (is_invertible_8x8(shape.n, u)) return u;
  }
  return std::nullopt;
}

bool is_conjugator(Shape shape, u64 from_slice, u64 to_slice, Matrix8x8 u) {
  const auto u_at = [&](int i, int j) { return (u >> (8 * i + j)) & 1; };
  const auto slice_at = [&](u64 slice, int i, int j) {
    return (slice >> ((i - shape.m) * shape.n + j)) & 1;
  };
  for (int i = shape.m; i < shape.n; ++i) {
    for (int j = 0; j < shape.n; ++j) {
      u64 difference = 0;
      for (int l = 0; l < shape.n; ++l) difference ^= slice_at(from_slice, i, l) & u_at(l, j);
      for (int l = shape.m; l < shape.n; ++l) difference ^= u_at(i, l) & slice_at(to_slice, l, j);
      if (difference != 0 || (j < shape.m && u_at(i, j) != 0)) return false;
    }
  }
  return is_invertible_8x8(shape.n, u);
}

u64 kind_signature(Shape shape, u64 slice) {
  const Matrix8x8 target = kernels::sliced::slice_target(shape, slice);
  u64 signature = 0;
  for (u32 vector = 1; vector < kernels::bit(shape.k); ++vector) {
    signature += kernels::mix(fate_of(shape, target, vector << shape.m));
  }
  return signature;
}

}  // namespace matsq
