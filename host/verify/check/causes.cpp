#include "verify/check/causes.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <matsq/classes.hpp>

namespace matsq {
namespace {

/// To the 53 bits of a double, with ties to even. Unlike a double, it has no largest value.
Integer nearest_double(const Integer& value) {
  const std::size_t bits = mpz_sizeinbase(value.get_mpz_t(), 2);
  if (bits <= 53) return value;
  const std::size_t dropped = bits - 53;
  Integer kept = value >> dropped;
  const Integer twice_the_rest = (value - (kept << dropped)) * 2;
  const Integer step = Integer(1) << dropped;
  if (twice_the_rest > step || (twice_the_rest == step && kept % 2 != 0)) ++kept;
  return kept << dropped;
}

/// What all wrong terms share that a kind of number would explain; empty if there is nothing.
std::string cause_in_arithmetic(const std::vector<Difference>& differences) {
  const auto each = [&](const auto& test) { return std::ranges::all_of(differences, test); };
  const char* const subject = differences.size() == 1 ? "The wrong term is" : "Each wrong term is";
  if (each([](const Difference& term) {
        return nearest_double(term.found) == nearest_double(term.expected);
      })) {
    return fmt::format("{} the right one rounded to a double, which has 53 bits.", subject);
  }
  const bool are_close = each([](const Difference& term) {
    return abs(term.found - term.expected) * 1'000'000'000'000 < term.expected;
  });
  for (const int bits : {64, 32}) {
    const Integer modulus = Integer(1) << bits;
    if (!each(
            [&](const Difference& term) { return (term.found - term.expected) % modulus == 0; })) {
      continue;
    }
    const bool fits = each([&](const Difference& term) { return abs(term.found) < modulus; });
    return fmt::format(
        "{} right modulo 2^{}{}.", subject, bits,
        fits ? fmt::format(", as if an integer of {} bits had overflowed", bits) : "");
  }
  if (!are_close) return {};
  return fmt::format("{} right to 12 digits, as a sum of floating-point numbers would be.",
                     subject);
}

/// The classes that one mistake could have added to the count, or left out; empty if there are
/// none.
std::string cause_in_classes(const Difference& term, const Sequence& sequence) {
  constexpr int largest_quick_n = 12;
  constexpr std::size_t most_named = 8;
  if (sequence.q != 2 || sequence.classes || term.n < 1 || term.n > largest_quick_n) return {};
  const bool counts_squares = sequence.family == Family::powers && sequence.power.value_or(2) == 2;
  const bool is_short = term.found < term.expected;
  const Integer size = abs(term.found - term.expected);
  // The size of a class divides that of the group, so most differences need no list of classes.
  const ConjugacyClass of_identity{{"x + 1", 1, std::vector<int>(term.n, 1)}};
  if (centraliser_order(of_identity) % size != 0) return {};
  std::vector<std::string> names;
  for_each_class({term.n, sequence.invertible}, [&](const ListedClass& listed) {
    const bool is_square = listed.root_count > 0;
    if (listed.class_size != size || (counts_squares && is_short && !is_square)) return;
    std::string name = '[' + elementary_divisors(listed.conjugacy_class) + ']';
    if (counts_squares && !is_short) name += is_square ? " (counted twice)" : " (no square)";
    names.push_back(name);
  });
  if (names.empty()) return {};
  const std::size_t count = names.size();
  if (count > most_named) {
    names.resize(most_named);
    names.push_back(fmt::format("and {} more", count - most_named));
  }
  return fmt::format("At n = {} the difference is the size of a class, which may have been {}: {}.",
                     term.n, is_short ? "left out" : "added", fmt::join(names, "; "));
}

}  // namespace

std::vector<std::string> causes_of(const std::vector<Difference>& differences,
                                   const Sequence& sequence) {
  std::vector<std::string> causes{cause_in_arithmetic(differences),
                                  cause_in_classes(differences.front(), sequence)};
  std::erase(causes, "");
  return causes;
}

}  // namespace matsq
