// The constants from their Euler product. docs/mathematics/constants.md proves it, and each tail
// bound used here.
#include <cmath>

#include "support/errors.hpp"
#include "support/integers.hpp"
#include "theory/formula/family.hpp"
#include "theory/formula/interval.hpp"

namespace matsq {
namespace {

/// (x; x)_infinity for x = 2^-d, by Euler's pentagonal number theorem.
Interval euler_function(long d, long precision) {
  const Interval one(precision, 1);
  Interval sum = one;
  for (long k = 1;; ++k) {
    const long shift = d * k * (3 * k - 1) / 2;
    if (shift > precision) return sum.give_or_take(shift - 1);
    const Interval pair = (one >> shift) + (one >> (shift + d * k));
    sum = k % 2 == 0 ? sum + pair : sum - pair;
  }
}

/// f(1, 2^d): the sum of 1/C over all partitions that squares may have.
Interval local_sum(long d, long precision) {
  const ColumnRule& rule = entry_of(Family::powers).rule;
  const Interval one(precision, 1);
  std::vector<Interval> gap{one};       // 1 / (x; x)_j
  std::vector<Interval> starting{one};  // the sum over partitions with first column c
  Interval total = one;
  for (int c = 1;; ++c) {
    const long shift = d * c * c;
    if (shift > precision) return total.give_or_take(shift - 5);
    gap.push_back(gap.back() / (one - (one >> (d * c))));
    const int longest_next = rule.longest_after(c, 2);
    Interval sum = gap[c];
    for (int next = 1; next <= std::min(longest_next, c - 1); ++next) {
      sum = sum + starting[next] * gap[c - next];
    }
    // A column that may repeat makes a geometric series.
    if (longest_next == c) sum = sum / (one - (one >> shift));
    starting.push_back(sum >> shift);
    total = total + starting.back();
  }
}

Interval invertible_limit(int bits, const Observer& observer) {
  const std::vector<Integer> irreducibles = irreducible_counts(2, bits, true);
  Interval logarithm(bits, 0);
  for (int d = 1; d <= bits; ++d) {
    throw_if_cancelled(observer);
    if (observer.on_progress) {
      observer.on_progress({"Euler product", static_cast<double>(d) / bits, {}, {}});
    }
    // The factor is raised to a power near 2^d, which costs d bits.
    const long precision = bits + d;
    const Interval factor = local_sum(d, precision) * euler_function(d, precision);
    logarithm = logarithm + (factor - Interval(precision, 1)).log1p() * irreducibles[d];
  }
  return logarithm.give_or_take(bits - 2).exp();
}

/// The limit of the number of classes of squares over 2^n, by the paper's theorem on class numbers:
/// the product over i of (1 - 2^(1-2i)) / ((1 - 2^-i) (1 - 2^(1-4i))).
Interval class_limit(int bits) {
  const Interval one(bits, 1);
  Interval denominator = one;
  for (long shift = 3; shift <= bits; shift += 4) {
    denominator = denominator * (one - (one >> shift));
  }
  // The first two parts come to 1 / (x; x)_infinity for x = 1/4.
  return one / (euler_function(2, bits) * denominator.give_or_take(bits - 1));
}

/// The number of partitions that squares may have, as a series at 1/2.
Interval partition_sum(int bits) {
  return euler_function(2, bits) / (euler_function(1, bits) * euler_function(4, bits));
}

/// None if the bounds disagree on one of the digits.
std::optional<std::string> certain_digits(const Interval& value, int digits) {
  const std::optional<Integer> scaled = (value * power(10, digits)).floor();
  if (!scaled) return std::nullopt;
  std::string text = fmt::format("{:0>{}}", scaled->get_str(), digits + 1);
  return text.insert(text.size() - digits, ".");
}

}  // namespace

Limits limits(int digits, const Observer& observer) {
  constexpr int max_digits = 5000;
  if (digits < 1 || digits > max_digits) {
    refuse("the number of digits must be from 1 to {}, not {}", max_digits, digits);
  }
  for (int spare_bits = 48;; spare_bits *= 2) {
    const int bits = static_cast<int>(digits * std::log2(10.0)) + spare_bits;
    const Interval beta_hat = invertible_limit(bits, observer);
    const Interval alpha_hat = beta_hat * local_sum(1, bits);
    const Interval gamma = euler_function(1, bits);
    const auto a = certain_digits(alpha_hat * gamma, digits);
    const auto b = certain_digits(beta_hat * gamma, digits);
    const auto a_hat = certain_digits(alpha_hat, digits);
    const auto b_hat = certain_digits(beta_hat, digits);
    const Interval alpha_prime = class_limit(bits);
    const auto a_prime = certain_digits(alpha_prime, digits);
    const auto b_prime = certain_digits(alpha_prime / partition_sum(bits), digits);
    if (a && b && a_hat && b_hat && a_prime && b_prime) {
      return {*a, *b, *a_hat, *b_hat, *a_prime, *b_prime};
    }
  }
}

}  // namespace matsq
