// Which blocks have a given corner? The corner is RQ + S^2, so list every tail S by its square, and
// every pair (Q, R) by its product RQ. The blocks of corner C are then, for each product D, its
// pairs with the tails whose square is C + D. No equation is solved.
#pragma once

#include <span>
#include <vector>

#include "gray/cpu/block.hpp"
#include "gray/plain_walk.hpp"

namespace matsq::kernels::gray {

class CornerLists {
 public:
  /// Made at the first call, from any thread.
  static const CornerLists& of_size(int n);

  /// As block.hpp defines them. A vector may be read from any pair, so zeros follow the last.
  std::span<const u32> pairs() const { return pairs_; }
  std::span<const u32> tails() const { return tails_; }

  /// Replaces the list by the blocks of that corner.
  void list_blocks(u32 corner, std::vector<Rectangle>& list) const;

 private:
  explicit CornerLists(int n);

  /// The pairs from `first_pair` to the next run's have this product.
  struct Run {
    u32 product;
    u32 first_pair;
  };

  std::vector<u32> pairs_;
  std::vector<u32> tails_;
  std::vector<u32> first_tail_;  ///< by square, and one more
  std::vector<Run> runs_;        ///< the last is empty
};

}  // namespace matsq::kernels::gray
