// Lists every conjugacy class of a small size.
#include <algorithm>
#include <bit>

#include "theory/classes/class_sources.hpp"

namespace matsq {
namespace {

using Packed = AllClasses::Packed;
using PackedDivisors = AllClasses::PackedDivisors;

int degree_of(Packed polynomial) { return static_cast<int>(std::bit_width(polynomial)) - 1; }

Packed packed_product(Packed a, Packed b) {
  Packed product = 0;
  for (; b != 0; b &= b - 1) product ^= a << std::countr_zero(b);
  return product;
}

/// By a sieve, in order.
std::vector<Packed> irreducibles_up_to(int degree) {
  std::vector<Packed> found;
  std::vector<bool> is_product(std::size_t{2} << degree);
  for (Packed prime = 2; prime < is_product.size(); ++prime) {
    if (is_product[prime]) continue;
    found.push_back(prime);
    for (Packed other = 2; degree_of(prime) + degree_of(other) <= degree; ++other) {
      is_product[packed_product(prime, other)] = true;
    }
  }
  return found;
}

/// Adds all ways to go on by `room` more rows: with a smaller power of the last irreducible, or
/// with one of `later`.
void add_classes(PackedDivisors& so_far, std::span<const Packed> later, int room,
                 std::vector<PackedDivisors>& all) {
  if (room == 0) {
    all.push_back(so_far);
    return;
  }
  const auto go_on = [&](int largest, std::span<const Packed> rest) {
    const int degree = degree_of(so_far.back().first);
    for (int power = 1; power <= std::min(largest, room / degree); ++power) {
      so_far.back().second.push_back(power);
      add_classes(so_far, rest, room - power * degree, all);
      so_far.back().second.pop_back();
    }
  };
  if (!so_far.empty()) go_on(so_far.back().second.back(), later);
  for (; !later.empty() && degree_of(later[0]) <= room; later = later.subspan(1)) {
    so_far.push_back({later[0], {}});
    go_on(room, later.subspan(1));
    so_far.pop_back();
  }
}

}  // namespace

AllClasses::AllClasses(int n, bool invertible) {
  const std::vector<Packed> irreducibles = irreducibles_up_to(n);
  PackedDivisors none;
  // The first irreducible is x.
  add_classes(none, std::span(irreducibles).subspan(invertible ? 1 : 0), n, classes_);
  std::ranges::stable_sort(classes_, {}, [](const PackedDivisors& divisors) {
    return std::pair(divisors.size(), divisors.back().first);
  });
}

Divisors AllClasses::at(std::size_t index) const {
  Divisors divisors;
  for (const auto& [prime, partition] : classes_.at(index)) {
    Polynomial polynomial;
    for (int i = 0; i <= degree_of(prime); ++i) {
      polynomial.set_coefficient(i, ((prime >> i) & 1) != 0);
    }
    divisors.emplace_back(std::move(polynomial), partition);
  }
  return divisors;
}

}  // namespace matsq
