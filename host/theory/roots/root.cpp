// Builds an E-th root from the canonical form. docs/mathematics/roots.md has the method.
#include <span>

#include "support/integers.hpp"
#include "theory/roots/criterion.hpp"
#include "theory/roots/field_root.hpp"

namespace matsq {
namespace {

Dense raised(const Dense& base, std::uint64_t exponent) {
  if (exponent == 1) return base.copy();
  const Dense half = raised(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

/// A Jordan block of the root is multiplication by z modulo psi^r. Under z^E that space falls into
/// a group of Jordan blocks of the given matrix, which the builder identifies with them, basis by
/// basis.
class RootBuilder {
 public:
  RootBuilder(const Dense& matrix, std::uint64_t power, const Observer& observer)
      : matrix_(matrix), power_(power), observer_(observer) {}

  void add_part(const Polynomial& prime, std::span<const Block> blocks, const PrimaryPart& part,
                int type) {
    const Polynomial psi = part.polynomial == "x" ? prime : root_polynomial(prime, power_, type);
    const std::uint64_t group = type * blocks_per_block(part, power_);
    while (!blocks.empty()) {
      const std::size_t size = std::min(group, blocks.size());
      add_group(blocks.first(size), part.degree, psi, type);
      blocks = blocks.subspan(size);
    }
  }

  Dense root() const {
    const Dense basis(basis_);
    return basis.inverse() * Dense(times_z_) * Dense(images_).inverse() * basis;
  }

 private:
  void add_group(std::span<const Block> blocks, int degree, const Polynomial& psi, int type) {
    int sizes = 0;
    for (const Block& block : blocks) sizes += block.exponent;
    const Modulus modulus(psi.power(sizes / type));
    const Polynomial z_to_e = modulus.power(Polynomial::monomial(1) % modulus.polynomial(), power_);
    const auto offset = static_cast<int>(basis_.size());
    Polynomial psi_to_i = Polynomial::monomial(0);
    // Jordan block i e + j has its generator at z^j psi^i.
    for (int number = 0; number < std::ssize(blocks); ++number) {
      if (number > 0 && number % type == 0) psi_to_i = psi_to_i * psi;
      Polynomial image = psi_to_i << number % type;
      for (Bits& vector :
           powers_of(matrix_, blocks[number].generator, degree * blocks[number].exponent)) {
        throw_if_cancelled(observer_);
        basis_.push_back(std::move(vector));
        images_.push_back(placed(image, offset));
        times_z_.push_back(placed((image << 1) % modulus.polynomial(), offset));
        image = modulus.multiply(image, z_to_e);
      }
    }
  }

  Bits placed(const Polynomial& polynomial, int offset) const {
    Bits row = zero_bits(matrix_.size());
    for (int i = polynomial.degree(); i >= 0; --i) {
      if (polynomial.coefficient(i)) flip_bit(row, offset + i);
    }
    return row;
  }

  const Dense& matrix_;
  std::uint64_t power_;
  const Observer& observer_;
  std::vector<Bits> basis_;
  std::vector<Bits> images_;
  std::vector<Bits> times_z_;
};

}  // namespace

std::string power_in_words(std::uint64_t power) {
  std::string words = powers_in_words(power);
  words.pop_back();
  const bool is_eleven_or_eighteen =
      (words.starts_with("11") || words.starts_with("18")) && std::to_string(power).size() % 3 == 2;
  return (words.starts_with('8') || is_eleven_or_eighteen ? "an " : "a ") + words;
}

Root find_root(const Matrix& matrix, std::uint64_t power, const Observer& observer) {
  validate_power(power);
  if (power == 2) {
    SquareRoot found = square_root(matrix, observer);
    const std::vector<int> types(found.root ? found.conjugacy_class.size() : 0, 1);
    return {2, std::move(found.root), std::move(found.obstruction),
            std::move(found.conjugacy_class), types};
  }
  const Dense given(matrix);
  const CanonicalForm form = canonical_form(given, observer);
  Root result = decide_root(form, power, observer);
  if (!result.obstruction.empty()) return result;

  RootBuilder builder(given, power, observer);
  std::size_t index = 0;
  for (const auto& [prime, blocks] : form) {
    builder.add_part(prime, blocks, result.conjugacy_class[index], result.types[index]);
    ++index;
  }
  const Dense root = builder.root();
  if (raised(root, power) != given) {
    fail(Failure::mismatch, "the root that was built fails its check");
  }
  result.root = root.to_matrix();
  return result;
}

bool is_power(const Matrix& matrix, std::uint64_t power) {
  validate_power(power);
  return decide_root(canonical_form(Dense(matrix), {}), power, {}).obstruction.empty();
}

}  // namespace matsq
