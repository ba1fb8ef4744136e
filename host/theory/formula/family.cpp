#include "theory/formula/family.hpp"

#include <cmath>

#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

constexpr int any_length = std::numeric_limits<int>::max();

int nothing_after(int /*c*/, std::uint64_t /*k*/) { return 0; }
int anything_after(int c, std::uint64_t /*k*/) { return c; }
int multiple_of_k_after(int c, std::uint64_t k) { return c - static_cast<int>(c % k); }

constexpr FamilyEntry family_table[] = {
    {Family::powers,
     "powers",
     "",
     {any_length, multiple_of_k_after},
     {"A225371", "A274314", "A274313", "A266462"}},
    {Family::semisimple, "semisimple", "semisimple ", {any_length, nothing_after}, {"A346222"}},
    {Family::separable, "separable", "separable ", {1, nothing_after}, {"A346164", "A346165"}},
    {Family::cyclic, "cyclic", "cyclic ", {1, anything_after}, {"A346082", "A346084"}},
    {Family::all, "all", "", {any_length, anything_after}, {}},
};

}  // namespace

const FamilyEntry& entry_of(Family family) {
  for (const FamilyEntry& entry : family_table) {
    if (entry.family == family) return entry;
  }
  refuse("unknown family {}", static_cast<int>(family));
}

std::string_view name_of(Family family) { return entry_of(family).name; }

std::vector<Family> all_families() {
  std::vector<Family> families;
  for (const FamilyEntry& entry : family_table) families.push_back(entry.family);
  return families;
}

std::uint64_t power_of(const Sequence& sequence) {
  if (sequence.power && sequence.family != Family::powers) {
    refuse("--power goes with --family powers only");
  }
  const std::uint64_t exponent = exponent_over(sequence.q, sequence.power);
  validate_power(exponent);
  return exponent;
}

std::vector<Integer> irreducible_counts(std::uint64_t q, int last, bool without_x) {
  // Each element of GF(q^m) is one of the d roots of an irreducible of a degree d dividing m.
  std::vector<Integer> counts(last + 1);
  for (int d = 1; d <= last; ++d) {
    counts[d] += power(q, d);
    for (int multiple = 2 * d; multiple <= last; multiple += d) counts[multiple] -= counts[d];
    counts[d] /= d;
  }
  if (without_x && last >= 1) counts[1] -= 1;
  return counts;
}

std::string describe(const Sequence& sequence) {
  const FamilyEntry& entry = entry_of(sequence.family);
  const std::uint64_t exponent = power_of(sequence);
  std::string text = fmt::format(
      "{}{}{}n X n matrices over GF({})", sequence.classes ? "conjugacy classes of " : "",
      sequence.invertible ? "invertible " : "", entry.adjective, sequence.q);
  if (sequence.family == Family::powers) text += " that are " + powers_in_words(exponent);
  const char* oeis = entry.oeis.at((sequence.classes ? 2 : 0) + (sequence.invertible ? 1 : 0));
  if (sequence.q == 2 && exponent == 2 && oeis != nullptr) text += fmt::format(" (OEIS {})", oeis);
  return text;
}

int max_term(const Sequence& sequence) {
  // The terms up to there fill about 340 MB as text.
  constexpr int limit = 1500;
  power_of(sequence);
  if (sequence.classes) return limit;
  return static_cast<int>(limit / std::sqrt(std::log2(static_cast<double>(sequence.q))));
}

}  // namespace matsq
