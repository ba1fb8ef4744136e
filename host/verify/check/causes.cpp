// Each cause is a statement about all of the user's terms, the right ones too. It is not enough
// that the differences fit. Large terms are divisible by high powers of 2, so nearly any mistake
// leaves them right modulo 2^64. And a mistake in a rare class changes only their last digits.
#include "verify/check/causes.hpp"

#include <algorithm>
#include <set>

#include "support/integers.hpp"

namespace matsq {
namespace {

constexpr std::size_t bits_of_double = 53;

std::size_t bit_length(const Integer& value) { return mpz_sizeinbase(value.get_mpz_t(), 2); }

/// With ties to even. Unlike a double, it has no largest value.
Integer nearest_double(const Integer& value) {
  if (bit_length(value) <= bits_of_double) return value;
  const std::size_t dropped = bit_length(value) - bits_of_double;
  Integer kept = value >> dropped;
  const Integer twice_the_rest = (value - (kept << dropped)) * 2;
  const Integer step = Integer(1) << dropped;
  if (twice_the_rest > step || (twice_the_rest == step && kept % 2 != 0)) ++kept;
  return kept << dropped;
}

/// Some languages print a double exactly, and others print up to 17 digits and then zeros.
bool may_be_printed_double(const Integer& value) {
  constexpr std::size_t most_digits = 17;
  const std::string digits = value.get_str();
  return value == nearest_double(value) ||
         (digits.size() > most_digits && digits.find_last_not_of('0') < most_digits);
}

std::string cause_in_floating_point(const std::vector<ComparedTerm>& terms) {
  bool has_long_wrong_term = false;
  bool are_rounded = true;
  for (const auto& [n, fraction, expected] : terms) {
    const Integer& found = fraction.get_num();
    const bool is_close = abs(found - expected) * 1'000'000'000'000 <= expected;
    if (!is_close || !may_be_printed_double(found)) return {};
    has_long_wrong_term |= found != expected && bit_length(found) > bits_of_double;
    are_rounded &= nearest_double(found) == nearest_double(expected);
  }
  // Every small integer is a double, so those prove nothing.
  if (!has_long_wrong_term) return {};
  if (are_rounded) return "Each term is the right one rounded to a double, which has 53 bits.";
  return "Each term fits a double and is right to 12 digits, as a sum of doubles would be.";
}

/// Whether all terms fit an integer of so many bits, with a sign or without.
bool fit_in_bits(const std::vector<ComparedTerm>& terms, std::size_t bits) {
  const Integer end = Integer(1) << bits;
  const auto all_lie_from = [&](const Integer& least) {
    return std::ranges::all_of(terms, [&](const ComparedTerm& term) {
      return term.found >= least && term.found < least + end;
    });
  };
  return all_lie_from(0) || all_lie_from(-end / 2);
}

/// The width of an integer whose overflow gives all terms; 0 if there is none. `common` divides
/// every difference. Unless `any_width` is set, only the usual widths are tried.
std::size_t overflowed_width(const std::vector<ComparedTerm>& terms, const Integer& common,
                             bool any_width) {
  const std::size_t most_bits = mpz_scan1(common.get_mpz_t(), 0);
  for (const std::size_t bits : {32, 64, 128}) {
    if (bits <= most_bits && fit_in_bits(terms, bits)) return bits;
  }
  return any_width && fit_in_bits(terms, most_bits) ? most_bits : 0;
}

/// The differences may share a small factor by chance. This gives the least divisor of `common`,
/// by a small factor, that all terms stay below; 0 if they do not stay below `common` itself.
Integer modulus_dividing(const std::vector<ComparedTerm>& terms, const Integer& common) {
  constexpr int largest_chance_factor = 1000;
  Integer largest = 0;
  for (const ComparedTerm& term : terms)
    largest = std::max<Integer>(largest, abs(term.found.get_num()));
  // Residues that have a sign lie within half of the modulus.
  const bool has_sign =
      std::ranges::any_of(terms, [](const ComparedTerm& term) { return term.found < 0; });
  const Integer least_modulus = has_sign ? Integer(2 * largest) : Integer(largest + 1);
  for (int factor = largest_chance_factor; factor > 0; --factor) {
    if (common % factor == 0 && common / factor >= least_modulus) return common / factor;
  }
  return largest < common ? common : 0;
}

std::string cause_in_reduction(const std::vector<ComparedTerm>& terms) {
  Integer common = 0;
  std::set<int> wrong_sizes;
  for (const auto& [n, found, expected] : terms) {
    common = gcd(common, found.get_num() - expected);
    if (found != expected) wrong_sizes.insert(n);
  }
  // A single wrong term is always right modulo its own difference. Each further one shares that
  // divisor by chance about once in `common` times, so these are the bits of evidence.
  constexpr std::size_t enough_bits = 16;
  const bool is_evident = (wrong_sizes.size() - 1) * (bit_length(common) - 1) >= enough_bits;
  if (const std::size_t bits = overflowed_width(terms, common, is_evident); bits > 0) {
    return fmt::format(
        "The terms were reduced modulo 2^{0}, as if an integer of {0} bits had overflowed.", bits);
  }
  const Integer modulus = modulus_dividing(terms, common);
  if (!is_evident || modulus < 2) return {};
  return fmt::format(
      "The terms were reduced modulo {}, as if the Chinese remainder theorem had too few primes.{}",
      modulus.get_str(), modulus.fits_ulong_p() ? " To check residues, give --mod." : "");
}

}  // namespace

std::string cause_of(const std::vector<ComparedTerm>& terms) {
  const auto is_fraction = [](const ComparedTerm& term) { return term.found.get_den() != 1; };
  const auto is_zero = [](const ComparedTerm& term) { return term.found == 0; };
  if (std::ranges::any_of(terms, is_fraction) || std::ranges::all_of(terms, is_zero)) return {};
  const std::string cause = cause_in_floating_point(terms);
  return cause.empty() ? cause_in_reduction(terms) : cause;
}

}  // namespace matsq
