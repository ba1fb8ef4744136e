// Finds the conjugacy classes of a small size without any theory, by conjugating matrices until
// nothing new appears.
#include <array>

#include "common/bit_matrix.hpp"
#include "support/errors.hpp"
#include "verify/class_enumeration.hpp"

namespace matsq {
namespace {

/// A cyclic shift of the basis and one transvection generate all of GL(n, 2).
std::array<u64, 2> conjugates_of(int n, u64 matrix) {
  const u64 column = kernels::first_column_mask(n);
  const u64 rows_shifted = (matrix << n | matrix >> (n * n - n)) & kernels::low_bits(n * n);
  const u64 row_added = matrix ^ kernels::row_of(n, matrix, 1);
  return {((rows_shifted << 1) & ~column & kernels::low_bits(n * n)) |
              ((rows_shifted >> (n - 1)) & column),
          n == 1 ? matrix : row_added ^ (row_added & column) << 1};
}

}  // namespace

Orbits enumerate_orbits(int n, const std::vector<u64>& matrices, const Observer& observer) {
  std::vector<bool> is_seen(kernels::bit(n * n));
  std::vector<u32> orbit;
  const auto flood = [&](u64 start) {
    throw_if_cancelled(observer);
    orbit.clear();
    const auto reach = [&](u64 matrix) {
      if (!is_seen[matrix]) orbit.push_back(matrix);
      is_seen[matrix] = true;
    };
    reach(start);
    for (std::size_t i = 0; i < orbit.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      for (const u64 other : conjugates_of(n, orbit[i])) reach(other);
    }
    return orbit.size();
  };
  Orbits orbits;
  for (const u64 matrix : matrices) orbits.sizes.push_back(flood(matrix));
  for (u64 matrix = 0; matrix < is_seen.size(); ++matrix) {
    if (!is_seen[matrix] && flood(matrix) > 0) orbits.others.push_back(matrix);
  }
  return orbits;
}

}  // namespace matsq
