#include "theory/formula/brute_force.hpp"

#include <algorithm>
#include <set>

namespace matsq::test {
namespace {

using Entries = std::vector<int>;

class MatrixRing {
 public:
  MatrixRing(int q, int n) : q_(q), n_(n), elements_{Entries(static_cast<std::size_t>(n) * n)} {
    for (int place = 0; place < n * n; ++place) {
      const std::size_t so_far = elements_.size();
      for (std::size_t i = 0; i < so_far * (q - 1); ++i) {
        Entries next = elements_[i];
        ++next[place];
        elements_.push_back(next);
      }
    }
  }

  const std::vector<Entries>& elements() const { return elements_; }

  Entries product(const Entries& a, const Entries& b) const {
    Entries c(a.size());
    for (int i = 0; i < n_ * n_; ++i) {
      for (int l = 0; l < n_; ++l) c[i] = plus(c[i], times(a[i / n_ * n_ + l], b[l * n_ + i % n_]));
    }
    return c;
  }

  Entries power(const Entries& a, int exponent) const {
    Entries result(a.size());
    for (int i = 0; i < n_; ++i) result[i * n_ + i] = 1;
    for (int i = 0; i < exponent; ++i) result = product(result, a);
    return result;
  }

  /// Under repeated p-th powers, exactly the semisimple matrices come back to themselves.
  bool is_semisimple(const Entries& a) const {
    std::set<Entries> seen;
    for (Entries b = power(a, p()); seen.insert(b).second; b = power(b, p())) {
      if (b == a) return true;
    }
    return false;
  }

  bool is_cyclic(const Entries& a) const {
    std::vector<Entries> powers(n_);
    for (int i = 0; i < n_; ++i) powers[i] = power(a, i);
    return independent(powers);
  }

  bool is_invertible(const Entries& a) const {
    std::vector<Entries> rows(n_);
    for (int i = 0; i < n_ * n_; ++i) rows[i / n_].push_back(a[i]);
    return independent(rows);
  }

  int p() const { return q_ == 4 ? 2 : q_; }

 private:
  int plus(int a, int b) const { return q_ == 4 ? a ^ b : (a + b) % q_; }

  int times(int a, int b) const {
    if (q_ != 4) return a * b % q_;
    const int product = ((b & 1) * a) ^ ((b & 2) * a);
    return product >= 4 ? product ^ 0b111 : product;
  }

  bool independent(std::vector<Entries> rows) const {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      std::size_t pivot = 0;
      while (pivot < rows[i].size() && rows[i][pivot] == 0) ++pivot;
      if (pivot == rows[i].size()) return false;
      for (std::size_t j = i + 1; j < rows.size(); ++j) {
        int factor = 0;
        while (plus(rows[j][pivot], times(factor, rows[i][pivot])) != 0) ++factor;
        for (std::size_t l = 0; l < rows[j].size(); ++l) {
          rows[j][l] = plus(rows[j][l], times(factor, rows[i][l]));
        }
      }
    }
    return true;
  }

  int q_;
  int n_;
  std::vector<Entries> elements_;
};

std::set<Entries> members_of(const MatrixRing& ring, const Sequence& sequence) {
  const Family family = sequence.family;
  const bool semisimple = family == Family::semisimple || family == Family::separable;
  const bool cyclic = family == Family::cyclic || family == Family::separable;
  std::set<Entries> members;
  for (const Entries& a : ring.elements()) {
    if ((sequence.invertible && !ring.is_invertible(a)) || (semisimple && !ring.is_semisimple(a)) ||
        (cyclic && !ring.is_cyclic(a))) {
      continue;
    }
    members.insert(family == Family::powers ? ring.power(a, ring.p()) : a);
  }
  return members;
}

}  // namespace

Integer count_by_brute_force(const Sequence& sequence, int n) {
  const MatrixRing ring(static_cast<int>(sequence.q), n);
  std::set<Entries> members = members_of(ring, sequence);
  if (!sequence.classes) return members.size();

  std::vector<std::pair<Entries, Entries>> inverse_pairs;
  const Entries one = ring.power(ring.elements()[0], 0);
  for (const Entries& u : members_of(ring, {Family::all, sequence.q, true, false})) {
    Entries inverse = one;
    while (ring.product(inverse, u) != one) inverse = ring.product(inverse, u);
    inverse_pairs.emplace_back(u, inverse);
  }
  Integer classes = 0;
  for (; !members.empty(); ++classes) {
    const Entries a = *members.begin();
    for (const auto& [u, inverse] : inverse_pairs) {
      members.erase(ring.product(ring.product(inverse, a), u));
    }
  }
  return classes;
}

}  // namespace matsq::test
