#include "theory/roots/criterion.hpp"

#include <fmt/ranges.h>

#include <numeric>

#include "support/integers.hpp"
#include "theory/roots/field_root.hpp"

namespace matsq {
namespace {

ConjugacyClass class_of(const CanonicalForm& form) {
  ConjugacyClass parts;
  for (const auto& [prime, blocks] : form) {
    parts.push_back({prime.text(), prime.degree(), {}});
    for (const Block& block : blocks) parts.back().partition.push_back(block.exponent);
  }
  return parts;
}

std::string blocks_in_words(const PrimaryPart& part) {
  constexpr std::size_t most_listed = 24;
  const std::vector<int>& sizes = part.partition;
  const auto listed = static_cast<std::ptrdiff_t>(std::min(sizes.size(), most_listed));
  return fmt::format("the blocks of the irreducible polynomial {} have sizes {}{}", part.polynomial,
                     fmt::join(sizes.begin(), sizes.begin() + listed, ", "),
                     sizes.size() > most_listed ? ", ..." : "");
}

int least_in_group(const std::vector<int>& sizes, std::size_t first, std::uint64_t group) {
  return group <= sizes.size() - first ? sizes[first + group - 1] : 0;
}

/// Empty if the sizes in each group differ by at most 1.
std::string uneven_group(const PrimaryPart& part, std::uint64_t power, std::uint64_t group) {
  const std::optional<std::size_t> first = first_uneven_group(part.partition, group);
  if (!first) return {};
  const int least = least_in_group(part.partition, *first, group);
  const std::string rule =
      power == 2 ? "in a square they pair off"
                 : fmt::format("in {} they form groups of {}", powers_in_words(power), group);
  const char* const lonely = group == 2 ? "has no partner" : "has too few partners";
  return fmt::format(
      "{}; {}, largest first, with sizes at most 1 apart, but block {} of size {} {}",
      blocks_in_words(part), rule, *first + 1, part.partition[*first],
      least == 0 ? lonely : fmt::format("meets one of size {}", least));
}

}  // namespace

std::optional<std::size_t> first_uneven_group(const std::vector<int>& sizes, std::uint64_t group) {
  for (std::size_t i = 0; i < sizes.size(); i += std::min(group, sizes.size())) {
    if (sizes[i] - least_in_group(sizes, i, group) > 1) return i;
  }
  return std::nullopt;
}

std::vector<long> columns_of(const PrimaryPart& part) {
  std::vector<long> columns;
  for (const int block : part.partition) {
    if (block > std::ssize(columns)) columns.resize(block);
    for (int i = 0; i < block; ++i) ++columns[i];
  }
  columns.resize(columns.size() + 2);
  return columns;
}

std::uint64_t blocks_per_block(const PrimaryPart& part, std::uint64_t power) {
  return part.polynomial == "x" ? power : power & (~power + 1);
}

Root decide_root(const CanonicalForm& form, std::uint64_t power, const Observer& observer) {
  Root result{power, {}, {}, class_of(form), {}};
  auto part = result.conjugacy_class.begin();
  for (const auto& [prime, blocks] : form) {
    throw_if_cancelled(observer);
    long repeats = 0;
    for (const long column : columns_of(*part)) repeats = std::gcd(repeats, column);
    const int type =
        part->polynomial == "x" ? 1 : type_dividing(prime, power, static_cast<int>(repeats));
    if (type == 0) {
      result.obstruction = fmt::format(
          "{}; its roots are not {} in their own field, and the blocks do not repeat in a way that "
          "makes up for it",
          blocks_in_words(*part), powers_in_words(power));
    } else {
      result.obstruction = uneven_group(*part, power, type * blocks_per_block(*part, power));
    }
    if (!result.obstruction.empty()) break;
    result.types.push_back(type);
    ++part;
  }
  if (!result.obstruction.empty()) result.types.clear();
  return result;
}

}  // namespace matsq
