// Lists the conjugacy classes (Miller, section 3): each gives a partition to some irreducibles.
#include <algorithm>
#include <bit>
#include <matsq/classes.hpp>
#include <random>

#include "roots/dense.hpp"
#include "roots/polynomial.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

/// A polynomial by its bits.
using Packed = std::uint32_t;
using Divisors = std::vector<std::pair<Packed, std::vector<int>>>;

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
    for (Packed other = 2; degree_of(prime) + degree_of(other) <= degree; ++other)
      is_product[packed_product(prime, other)] = true;
  }
  return found;
}

/// Adds all ways to go on by `room` more rows: with a smaller power of the last irreducible, or
/// with one of `later`.
void add_classes(Divisors& so_far, std::span<const Packed> later, int room,
                 std::vector<Divisors>& all) {
  if (room == 0) return all.push_back(so_far);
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

/// The largest Jordan blocks come last, since a matrix is quicker to check if its last rows are far
/// from those of 0 and I.
Matrix representative(int n, const Divisors& divisors) {
  std::vector<Packed> powers;
  for (const auto& [prime, partition] : divisors) {
    for (const int exponent : partition) {
      Packed& power = powers.emplace_back(1);
      for (int i = 0; i < exponent; ++i) power = packed_product(power, prime);
    }
  }
  std::ranges::sort(powers);
  Matrix sum(n);
  int first = 0;
  for (const Packed power : powers) {
    const int last = first + degree_of(power) - 1;
    for (int i = first; i <= last; ++i) {
      if (i < last) sum.set(i, i + 1, true);
      sum.set(last, i, ((power >> (i - first)) & 1) != 0);
    }
    first = last + 1;
  }
  return sum;
}

/// Each row is drawn until it lies outside the span of those before it.
Dense random_invertible(int n, std::mt19937_64& random) {
  std::vector<Bits> rows;
  std::vector<std::uint64_t> echelon;
  while (std::ssize(rows) < n) {
    const std::uint64_t row = random() >> (64 - n);
    std::uint64_t rest = row;
    for (const std::uint64_t earlier : echelon) rest = std::min(rest, rest ^ earlier);
    if (rest == 0) continue;
    echelon.push_back(rest);
    rows.push_back({row});
  }
  return Dense(rows);
}

ListedClass described(int n, const Divisors& divisors) {
  ConjugacyClass parts;
  for (const auto& [prime, partition] : divisors) {
    Polynomial polynomial;
    for (int i = 0; i <= degree_of(prime); ++i)
      polynomial.set_coefficient(i, ((prime >> i) & 1) != 0);
    parts.push_back({polynomial.text(), degree_of(prime), partition});
  }
  constexpr Packed x = 2;
  return {representative(n, divisors),
          parts,
          divisors[0].first != x,
          centraliser_order(parts),
          class_size(parts),
          count_square_roots(parts),
          {}};
}

}  // namespace

std::vector<ListedClass> list_classes(const ClassRequest& request, const Observer& observer) {
  constexpr int max_n = 16;
  constexpr std::uint64_t most_matrices = 1 << 21;
  const int n = request.n;
  if (n < 1 || n > max_n) refuse("classes are listed for n from 1 to {}, not {}", max_n, n);
  const std::vector<Packed> irreducibles = irreducibles_up_to(n);
  std::vector<Divisors> all;
  Divisors none;
  add_classes(none, std::span(irreducibles).subspan(request.invertible ? 1 : 0), n, all);
  std::ranges::stable_sort(all, {}, [](const Divisors& divisors) {
    return std::pair(divisors.size(), divisors.back().first);
  });
  if (request.samples >= most_matrices / all.size()) {
    refuse("n = {} has {} classes, so it takes at most {} samples of each, not {}", n, all.size(),
           most_matrices / all.size() - 1, request.samples);
  }

  std::mt19937_64 random(request.seed);
  std::vector<ListedClass> classes;
  classes.reserve(all.size());
  for (const Divisors& divisors : all) {
    ListedClass& listed = classes.emplace_back(described(n, divisors));
    for (throw_if_cancelled(observer); listed.samples.size() < request.samples;
         throw_if_cancelled(observer)) {
      const Dense basis = random_invertible(n, random);
      listed.samples.push_back((basis.inverse() * Dense(listed.matrix) * basis).to_matrix());
    }
  }
  return classes;
}

std::string elementary_divisors(const ConjugacyClass& conjugacy_class) {
  std::string text;
  for (const PrimaryPart& part : conjugacy_class) {
    for (const int exponent : part.partition) {
      text += text.empty() ? "" : ", ";
      text += exponent == 1
                  ? part.polynomial
                  : fmt::format(fmt::runtime(part.polynomial == "x" ? "{}^{}" : "({})^{}"),
                                part.polynomial, exponent);
    }
  }
  return text;
}

}  // namespace matsq
