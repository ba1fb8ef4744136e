// Where the classes of a list come from. A class gives a partition to some irreducible polynomials
// (Miller, section 3).
#pragma once

#include <matsq/classes.hpp>

#include "theory/roots/polynomial.hpp"

namespace matsq {

/// In the order of the polynomials, each with its Jordan blocks, largest first.
using Divisors = std::vector<std::pair<Polynomial, std::vector<int>>>;

constexpr int largest_listed_n = 16;

/// All classes of a size up to that, the simplest first.
class AllClasses {
 public:
  AllClasses(int n, bool invertible);

  std::size_t size() const { return classes_.size(); }
  Divisors at(std::size_t index) const;

  /// There are many, so their polynomials are kept as bits.
  using Packed = std::uint32_t;
  using PackedDivisors = std::vector<std::pair<Packed, std::vector<int>>>;

 private:
  std::vector<PackedDivisors> classes_;
};

/// Calls `take` for request.pick different classes. There must be that many. `all` has the classes
/// of that size, unless it is too large to list.
void pick_classes(const ClassRequest& request, const std::optional<AllClasses>& all,
                  const std::function<void(const Divisors&)>& take, const Observer& observer);

}  // namespace matsq
