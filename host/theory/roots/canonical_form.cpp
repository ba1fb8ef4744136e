#include "theory/roots/canonical_form.hpp"

#include <algorithm>
#include <random>

#include "support/errors.hpp"

namespace matsq {
namespace {

/// A growing basis in which each vector is zero at the pivots of those before it.
class Echelon {
 public:
  int rank() const { return static_cast<int>(rows_.size()); }

  Bits reduced(Bits vector) const {
    for (const Row& row : rows_) {
      if (bit_at(vector, row.pivot)) {
        add_words(&vector[row.pivot / 64], &words_[row.start], row.size);
      }
    }
    return vector;
  }

  void append_reduced(const Bits& vector) {
    const int pivot = first_one(vector);
    rows_.push_back({pivot, words_.size(), vector.size() - pivot / 64});
    words_.insert(words_.end(), vector.begin() + pivot / 64, vector.end());
  }

  /// Uniform among the vectors whose product with the whole basis is zero.
  Bits random_orthogonal(int length, std::mt19937_64& random) const {
    Bits vector = zero_bits(length);
    std::ranges::generate(vector, std::ref(random));
    vector.back() &= ~std::uint64_t{0} >> (63 - (length - 1) % 64);
    for (int i = rank() - 1; i >= 0; --i) {
      const Row& row = rows_[i];
      if (dot_product(&words_[row.start], &vector[row.pivot / 64], row.size)) {
        flip_bit(vector, row.pivot);
      }
    }
    return vector;
  }

 private:
  /// Rows are kept back to back from their pivot's word on, which halves the memory to go through.
  struct Row {
    int pivot;
    std::size_t start;
    std::size_t size;
  };

  std::vector<Row> rows_;
  std::vector<std::uint64_t> words_;
};

/// The powers v B^i as long as they are independent, and the relation that the next one satisfies.
struct Orbit {
  std::vector<Bits> powers;
  Polynomial order;
};

Orbit orbit_of(const Dense& matrix, Bits vector) {
  Orbit orbit;
  Echelon span;
  // Behind each vector stand the coefficients by which it comes from the powers.
  const int tail = 64 * static_cast<int>(vector.size());
  for (int degree = 0;; ++degree) {
    Bits tagged = vector;
    tagged.resize(vector.size() + degree / 64 + 1);
    flip_bit(tagged, tail + degree);
    tagged = span.reduced(std::move(tagged));
    if (first_one(tagged) >= tail) {
      for (int i = degree; i >= 0; --i) orbit.order.set_coefficient(i, bit_at(tagged, tail + i));
      return orbit;
    }
    span.append_reduced(tagged);
    orbit.powers.push_back(vector);
    vector = matrix.applied_to(vector);
  }
}

/// The prime powers that the orders of v and w share with the minimal polynomial of the sequence
/// (v B^i) w. On those, the two orbits are dual to each other.
Polynomial paired_part(const Orbit& v, const Orbit& w) {
  const int degree = v.order.degree();
  Polynomial sequence;
  for (int i = 0; i < degree; ++i) {
    sequence.set_coefficient(
        degree - 1 - i, dot_product(v.powers[i].data(), w.powers[0].data(), w.powers[0].size()));
  }
  const Polynomial unseen = v.order.gcd((v.order * sequence) >> degree);
  Polynomial part = v.order / unseen;
  for (Polynomial common = part.gcd(unseen * (w.order / part)); common.degree() > 0;
       common = part.gcd(common * common)) {
    part = part / common;
  }
  return part;
}

/// The multiple of the orbit's first vector whose order is `divisor`.
Bits generator_of(const Orbit& orbit, const Polynomial& divisor) {
  Bits generator(orbit.powers[0].size());
  add_evaluation(generator, orbit.order / divisor, orbit.powers);
  return generator;
}

void add_block(Echelon& span, const Dense& matrix, const Orbit& orbit, const Polynomial& order) {
  for (Bits& power : powers_of(matrix, generator_of(orbit, order), order.degree())) {
    span.append_reduced(span.reduced(std::move(power)));
  }
}

}  // namespace

std::vector<Bits> powers_of(const Dense& matrix, Bits vector, int count) {
  std::vector<Bits> powers;
  if (count > 0) powers.push_back(std::move(vector));
  while (std::ssize(powers) < count) powers.push_back(matrix.applied_to(powers.back()));
  return powers;
}

void add_evaluation(Bits& sum, const Polynomial& polynomial, const std::vector<Bits>& powers) {
  for (int i = 0; i <= polynomial.degree(); ++i) {
    if (polynomial.coefficient(i)) add_bits(sum, powers[i]);
  }
}

// Splits off one cyclic subspace at a time. Its invariant complement is what a dual cyclic
// subspace annihilates. Chance decides how many tries that takes, never the class.
CanonicalForm canonical_form(const Dense& matrix, const Observer& observer) {
  const int n = matrix.size();
  const Dense transpose = matrix.transposed();
  std::mt19937_64 random(n);
  Echelon found;
  Echelon found_duals;
  CanonicalForm form;
  while (found.rank() < n) {
    throw_if_cancelled(observer);
    if (observer.on_progress) {
      observer.on_progress({"canonical form", static_cast<double>(found.rank()) / n, {}, {}});
    }
    const Orbit v = orbit_of(matrix, found_duals.random_orthogonal(n, random));
    const Orbit w = orbit_of(transpose, found.random_orthogonal(n, random));
    if (v.powers.empty() || w.powers.empty()) continue;
    const Polynomial order = paired_part(v, w);
    if (order.degree() == 0) continue;

    add_block(found, matrix, v, order);
    add_block(found_duals, transpose, w, order);
    for (const auto& [prime, exponent] : order.factors()) {
      form[prime].push_back({exponent, generator_of(v, prime.power(exponent))});
    }
  }
  for (auto& [prime, blocks] : form) {
    std::ranges::stable_sort(blocks, std::greater{}, &Block::exponent);
  }
  return form;
}

}  // namespace matsq
