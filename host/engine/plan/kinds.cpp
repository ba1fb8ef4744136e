#include "engine/plan/kinds.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "common/tally.hpp"
#include "engine/plan/conjugator.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

/// Chosen by timing n = 7 and 8. Changing it changes the plan that stored work refers to.
constexpr int refined_rarity = 12;

/// Extends each kind by every possible next row, and merges where a conjugator is found.
std::vector<Kind> with_one_more_row(int n, const std::vector<Kind>& parents) {
  std::vector<Kind> kinds;
  std::map<u64, std::vector<std::size_t>> by_signature;
  for (const Kind& parent : parents) {
    const kernels::Shape shape{n, parent.fixed_rows + 1};
    for (u64 row = 0; row < kernels::bit(n); ++row) {
      const u64 slice = (parent.slice << n) | row;
      std::vector<std::size_t>& alike = by_signature[kind_signature(shape, slice)];
      const auto same_kind = std::ranges::find_if(alike, [&](std::size_t i) {
        const std::optional<kernels::sliced::Matrix8x8> u =
            find_conjugator(shape, slice, kinds[i].slice);
        if (u && !is_conjugator(shape, slice, kinds[i].slice, *u)) {
          fail(Failure::mismatch, "self-check failed: a conjugating matrix does not conjugate");
        }
        return u.has_value();
      });
      if (same_kind != alike.end()) {
        kinds[*same_kind].weight += parent.weight;
      } else {
        alike.push_back(kinds.size());
        kinds.push_back({0, shape.k, slice, parent.weight, {}});
      }
    }
  }
  return kinds;
}

/// A kind is 2^-rarity of all slices. The rare ones are degenerate, and have by far the most roots.
int rarity(int n, const Kind& kind) {
  return kind.fixed_rows * n - (static_cast<int>(std::bit_width(kind.weight)) - 1);
}

}  // namespace

std::vector<Kind> list_kinds(int n, std::optional<int> fixed_rows) {
  std::vector<Kind> kinds{{0, 0, 0, 1, {}}};
  for (int k = 0; k < fixed_rows.value_or(kernels::sliced::default_fixed_rows(n)); ++k) {
    kinds = with_one_more_row(n, kinds);
  }
  if (!fixed_rows && n >= 7) {
    // One more row merges most of a rare kind's roots away, but makes the search dearer.
    const auto rare = std::stable_partition(kinds.begin(), kinds.end(), [&](const Kind& kind) {
      return rarity(n, kind) < refined_rarity;
    });
    const std::vector<Kind> refined = with_one_more_row(n, {rare, kinds.end()});
    kinds.erase(rare, kinds.end());
    kinds.insert(kinds.end(), refined.begin(), refined.end());
  }
  check_weights(n, kinds);
  std::ranges::stable_sort(kinds, std::greater{},
                           [&](const Kind& kind) { return rarity(n, kind); });
  for (std::size_t i = 0; i < kinds.size(); ++i) kinds[i].index = i;
  return kinds;
}

void check_weights(int n, const std::vector<Kind>& kinds) {
  Integer covered = 0;
  for (const Kind& kind : kinds) {
    covered += Integer(kind.weight) << kernels::slice_log(kernels::Shape{n, kind.fixed_rows});
  }
  if (covered != matrix_count(n)) {
    fail(Failure::mismatch, "self-check failed: the weighted slices hold {} bits, not 2^{}",
         covered.get_str(), n * n);
  }
}

double estimated_cost(int n, const Kind& kind) {
  // Fitted at n = 7 and 8: a common kind has about as many roots as bits, the rarest far more.
  const double common =
      std::exp2(n * (n - std::min(kind.fixed_rows, kernels::sliced::default_fixed_rows(n))));
  return common + std::exp2(0.56 * n * n - 0.8 * (kind.fixed_rows * n - rarity(n, kind)));
}

std::uint64_t hash_of_kinds(const std::vector<Kind>& kinds) {
  u64 hash = 0;
  for (const Kind& kind : kinds) {
    for (const u64 value : {static_cast<u64>(kind.fixed_rows), kind.slice, kind.weight}) {
      hash = kernels::mix(hash + value + kernels::golden_gamma);
    }
  }
  return hash;
}

Tally weighted_sum(const std::vector<Kind>& kinds) {
  Tally sum;
  for (const Kind& kind : kinds) {
    sum.matrices += kind.tally.matrices * kind.weight;
    sum.squares += kind.tally.squares * kind.weight;
    sum.invertible_squares += kind.tally.invertible_squares * kind.weight;
  }
  return sum;
}

}  // namespace matsq
