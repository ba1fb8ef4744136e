// Miller, section 4: a Jordan block of size r squares to two, of sizes ceil(r/2) and floor(r/2).
#include "support/errors.hpp"
#include "theory/roots/criterion.hpp"

namespace matsq {
namespace {

/// A basis, and where the root sends it.
struct RootInBasis {
  std::vector<Bits> basis;
  std::vector<Bits> images;
};

/// Write prime(x) = E(x)^2 + x O(x)^2. On the generators of two Jordan blocks whose sizes are at
/// most 1 apart, the map [E 1; prime E] / O is well defined, and its square is x.
void add_pair(RootInBasis& root, const Dense& matrix, const Polynomial& prime, const Block& larger,
              const Block& smaller) {
  Polynomial even;
  Polynomial odd;
  for (int i = prime.degree(); i >= 0; --i) {
    (i % 2 == 0 ? even : odd).set_coefficient(i / 2, prime.coefficient(i));
  }
  const Polynomial orders[] = {prime.power(larger.exponent), prime.power(smaller.exponent)};
  const std::vector<Bits> powers[] = {powers_of(matrix, larger.generator, orders[0].degree()),
                                      powers_of(matrix, smaller.generator, orders[1].degree())};
  const Polynomial scale = odd.inverse_modulo(orders[0]);
  const Polynomial map[2][2] = {{even * scale, scale}, {prime * scale, even * scale}};

  for (int from = 0; from < 2; ++from) {
    Bits image = zero_bits(matrix.size());
    for (int to = 0; to < 2; ++to) add_evaluation(image, map[from][to] % orders[to], powers[to]);
    const std::vector<Bits> images = powers_of(matrix, image, orders[from].degree());
    root.basis.insert(root.basis.end(), powers[from].begin(), powers[from].end());
    root.images.insert(root.images.end(), images.begin(), images.end());
  }
}

}  // namespace

SquareRoot square_root(const Matrix& matrix, const Observer& observer) {
  const Dense square(matrix);
  const CanonicalForm form = canonical_form(square, observer);
  Root decided = decide_root(form, 2, observer);
  SquareRoot result{{}, std::move(decided.obstruction), std::move(decided.conjugacy_class)};
  if (!result.obstruction.empty()) return result;

  RootInBasis in_basis;
  const Block no_block{0, {}};
  for (const auto& [prime, blocks] : form) {
    for (std::size_t i = 0; i < blocks.size(); i += 2) {
      throw_if_cancelled(observer);
      add_pair(in_basis, square, prime, blocks[i],
               i + 1 < blocks.size() ? blocks[i + 1] : no_block);
    }
  }
  const Dense root = Dense(in_basis.basis).inverse() * Dense(in_basis.images);
  if (root * root != square) fail(Failure::mismatch, "the root that was built fails its check");
  result.root = root.to_matrix();
  return result;
}

bool is_square(const Matrix& matrix) { return is_power(matrix, 2); }

}  // namespace matsq
