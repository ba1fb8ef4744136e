// Which blocks have a given corner? The corner is RQ + S^2, so list every tail S by its square, and
// every pair (Q, R) by its product RQ. The blocks of corner C are then, for each product D, its
// pairs with the tails whose square is C + D. No equation is solved.
#pragma once

#include <span>
#include <vector>

#include "gray/block.h"
#include "gray/plain_walk.hpp"

namespace matsq::kernels::gray {

constexpr int corner_log(int n) { return (n - 2) * (n - 2); }
constexpr u32 corner_words(int n) { return bit(slot_shift(n) - 6); }
/// Positions have 32 bits.
constexpr int most_slots_log(int n) { return smaller(corner_log(n), 32 - slot_shift(n)); }

class CornerLists {
 public:
  /// Made at the first call, from any thread.
  static const CornerLists& of_size(int n);

  /// As block.h defines them. A vector may be read from any pair, so zeros follow the last.
  std::span<const u32> pairs() const { return pairs_; }
  std::span<const u32> tails() const { return tails_; }

  /// Appends the blocks whose corner is one of the 2^log from `first_corner`, an aligned run, and
  /// numbers them from `first_block`. Returns the next number.
  u32 list_blocks(u32 first_corner, int log, u32 first_block, std::vector<Rectangle>& list) const;

 private:
  explicit CornerLists(int n);

  /// The pairs from `first_pair` to the next run's, whose products agree but in their last bits.
  struct Run {
    u32 least_product;
    u32 first_pair;
  };

  std::vector<u32> pairs_;
  std::vector<u32> tails_;
  std::vector<u32> first_tail_;         ///< by square, and one more
  std::vector<std::vector<Run>> runs_;  ///< by the number of those bits; the last run is empty
};

}  // namespace matsq::kernels::gray
