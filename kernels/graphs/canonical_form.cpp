// Are two graphs the same but for the numbers of their vertices? Bring each to a canonical form.
// Vertices are sorted by a hash of their surroundings, all eight in one vector. Where that leaves a
// tie, each of its vertices is tried in first place, and the least form wins.
#include <array>
#include <bit>

#include "graphs/graph.hpp"

namespace matsq::kernels::graphs {
namespace {

using ByVertex [[gnu::vector_size(16)]] = u16;
using Signed [[gnu::vector_size(16)]] = std::int16_t;
using Bytes [[gnu::vector_size(8)]] = u8;

constexpr ByVertex own_number{0, 1, 2, 3, 4, 5, 6, 7};

ByVertex widened(u64 bytes) {
  return __builtin_convertvector(std::bit_cast<Bytes>(bytes), ByVertex);
}
u64 narrowed(ByVertex lanes) { return std::bit_cast<u64>(__builtin_convertvector(lanes, Bytes)); }

ByVertex stirred(ByVertex hash) {
  hash = (hash ^ (hash >> 7)) * 0x9E37;
  return (hash ^ (hash >> 8)) * 0x6A09;
}

/// For each vertex, how many have a smaller key. The keys have 15 bits.
ByVertex ranks_of(ByVertex keys) {
  const auto own = std::bit_cast<Signed>(keys);
  Signed ranks{};
  MATSQ_UNROLL_EVERYWHERE
  for (int j = 0; j < 8; ++j) ranks -= own > own[j];
  return std::bit_cast<ByVertex>(ranks);
}

u64 with_bytes_moved(u64 word, u64 places) {
  u64 moved = 0;
  MATSQ_UNROLL_EVERYWHERE
  for (int i = 0; i < 8; ++i) moved |= u64{byte_of(word, i)} << byte_of(8 * places, i);
  return moved;
}

class FormSearch {
 public:
  explicit FormSearch(Graph graph) : graph_(graph), reversed_(reversed(graph)) {
    const ByVertex neighbours = widened(graph_) | widened(reversed_) << 8;
    degrees_ =
        (neighbours & ByVertex{1, 2, 4, 8, 16, 32, 64, 128}) != 0 ? 0x3C55 : ByVertex{} + 0x1111;
    MATSQ_UNROLL_EVERYWHERE
    for (int j = 0; j < 8; ++j) {
      edges_[j] = (neighbours >> j) & 0x0101;
      degrees_ += edges_[j];
    }
  }

  CanonicalForm run(int n) {
    // Each vertex from n on has a rank of its own, and so stays in its place.
    const ByVertex ranks = own_number >= static_cast<u16>(n) ? own_number : ByVertex{};
    descend(ranks, 1);
    return best_;
  }

 private:
  /// Splits ties, and keeps the order of all else. So a numbering tells which vertices were tried
  /// to reach it, and no automorphism is counted twice.
  ByVertex refined(ByVertex ranks) const {
    ByVertex hash = stirred(degrees_ + ranks * 0x2D1B);
    MATSQ_UNROLL_EVERYWHERE
    for (int round = 0; round < 2; ++round) {
      ByVertex sum = hash * 0x4F6D;
      MATSQ_UNROLL_EVERYWHERE
      for (int j = 0; j < 8; ++j) sum += edges_[j] * hash[j];
      hash = stirred(sum);
    }
    return ranks_of(ranks << 12 | hash >> 4);
  }

  /// Whether exchanging just these two is an automorphism; u < v.
  bool are_twins(int u, int v) const {
    const Graph rows = swap_bits(graph_, u64{0xFF} << (8 * u), 8 * (v - u));
    return swap_bits(rows, each_byte << u, v - u) == graph_;
  }

  u32 twins_among(u32 vertices) const {
    const int first = lowest_one(vertices);
    u32 twins = 1U << first;
    for (u32 rest = vertices ^ twins; rest != 0; rest &= rest - 1) {
      if (are_twins(first, lowest_one(rest))) twins |= rest & -rest;
    }
    return twins;
  }

  /// `copies` numberings lead to the same forms as this one.
  void descend(ByVertex coarse, u32 copies) {
    const ByVertex ranks = refined(coarse);
    const u64 places = narrowed(ranks);
    const bool has_ties = byte_of(places * each_byte, 7) != 0 + 1 + 2 + 3 + 4 + 5 + 6 + 7;
    if (!has_ties) {
      offer(places, copies);
      return;
    }

    u64 ties = 0;  // byte r has the vertices of rank r
    MATSQ_UNROLL_EVERYWHERE
    for (int i = 0; i < 8; ++i) ties |= bit(8 * byte_of(places, i) + i);
    // Twins may stand in any order.
    u32 orders = 1;
    for (u64 rest = ties & ((ties | each_byte << 7) - each_byte); rest != 0;) {
      const int rank = lowest_one_of_64(rest) / 8;
      const u32 tie = byte_of(ties, rank);
      if (twins_among(tie) != tie) {
        branch(ranks, rank, tie, copies);
        return;
      }
      for (u32 others = tie, place = 1; others != 0; others &= others - 1) orders *= place++;
      rest &= ~(u64{0xFF} << (8 * rank));
    }
    offer(narrowed(ranks_of(ranks << 3 | own_number)), copies * orders);
  }

  void branch(ByVertex ranks, int rank, u32 tie, u32 copies) {
    while (tie != 0) {
      const u32 twins = twins_among(tie);
      const auto first = static_cast<u16>(lowest_one(twins));
      descend(ranks == static_cast<u16>(rank) && own_number != first ? ranks + 1 : ranks,
              copies * count_ones(twins));
      tie ^= twins;
    }
  }

  void offer(u64 places, u32 copies) {
    const Graph form = with_bytes_moved(reversed(with_bytes_moved(reversed_, places)), places);
    if (form < best_.form) best_ = {form, 0};
    if (form == best_.form) best_.automorphisms += copies;
  }

  Graph graph_;
  Graph reversed_;
  std::array<ByVertex, 8> edges_{};  ///< 1 for an edge to that vertex, and 256 for one from it
  ByVertex degrees_{};               ///< and loops
  CanonicalForm best_{~Graph{0}, 0};
};

}  // namespace

CanonicalForm canonical_form(int n, Graph graph) { return FormSearch(graph).run(n); }

}  // namespace matsq::kernels::graphs
