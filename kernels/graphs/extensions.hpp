// The ways to add a vertex to a graph P. With its column c, row r and loop l, the square is
//   P^2 + c r   P c + l c
//   r P + l r   r c + l
#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "common/unit.hpp"
#include "graphs/graph.hpp"

namespace matsq::kernels::graphs {

/// A row or column is a subset of up to seven old vertices.
constexpr u32 subset_count = 128;

/// A set of such subsets.
struct Subsets {
  std::array<u64, 2> words{};

  constexpr Subsets operator&(const Subsets& other) const {
    return {{words[0] & other.words[0], words[1] & other.words[1]}};
  }

  u32 size() const { return count_ones(words[0]) + count_ones(words[1]); }

  template <class Visit>
  MATSQ_INLINE void for_each(const Visit& visit) const {
    for (u32 i = 0; i < words.size(); ++i) {
      for (u64 rest = words[i]; rest != 0; rest &= rest - 1) visit(64 * i + lowest_one_of_64(rest));
    }
  }
};

struct SubsetTables {
  SubsetTables() {
    for (u32 a = 0; a < subset_count; ++a) {
      size[a] = static_cast<u8>(std::popcount(a));
      as_column[a] = reversed(a);
      for (u32 b = 0; b < subset_count; ++b) {
        const auto add_if = [&](Subsets& set, bool has) {
          set.words[b / 64] |= has ? bit(b % 64) : 0;
        };
        add_if(avoiding[a], (a & b) == 0);
        add_if(meeting_at_most_once[a], std::popcount(a & b) <= 1);
        add_if(at_least[a], std::popcount(b) >= static_cast<int>(a));
      }
    }
  }

  std::array<u8, subset_count> size{};
  std::array<u64, subset_count> as_column{};
  std::array<Subsets, subset_count> avoiding{};
  std::array<Subsets, subset_count> meeting_at_most_once{};
  std::array<Subsets, subset_count> at_least{};  ///< so many vertices
};

template <Ring TheRing>
class Extensions {
 public:
  /// The graph has `old` vertices, and over the integers a square of zeros and ones.
  Extensions(const SubsetTables& tables, int old, Graph graph)
      : tables_(tables), old_(old), graph_(graph), reversed_(reversed(graph)) {
    fill_sums(graph_, row_sums_);
    fill_sums(reversed_, column_sums_);
    for (int i = 0; i < old_; ++i) {
      square_ |= u64{row_sums_[byte_of(graph_, i)]} << (8 * i);
      const u32 loop = byte_of(graph_, i) >> i & 1;
      degrees_ |= u64{degree(tables_.size[byte_of(graph_, i)] - loop,
                             tables_.size[byte_of(reversed_, i)] - loop, loop)}
                  << (8 * i);
    }
    for (int i = 0; i < old_; ++i) {
      largest_degrees_[0] = std::max(largest_degrees_[0], byte_of(degrees_, i));
    }
    for (int i = 0; i < old_; ++i) {
      const auto with_edge = static_cast<u8>(byte_of(degrees_, i) + degree(1, 0, 0));
      for (u32 column = 0; column < 1U << i; ++column) {
        largest_degrees_[column + (1U << i)] = std::max(largest_degrees_[column], with_edge);
      }
    }
    if constexpr (TheRing == Ring::integer) fill_sums(square_, square_rows_);
  }

  /// Calls visit(graph, square, ties) where no vertex has a larger degree than the new one, and
  /// `ties` vertices have its degree. Returns the number of extensions of any degree.
  template <class Visit>
  u32 for_each(const Visit& visit) const {
    u32 count = 0;
    for (const u32 loop : {0, 1}) {
      const Subsets rows = without_carry(reversed_, loop);
      without_carry(graph_, loop).for_each([&](u32 column) {
        const Subsets fitting =
            TheRing == Ring::integer ? rows & fitting_column(column, loop) : rows;
        count += fitting.size();
        visit_rows(fitting, column, loop, visit);
      });
    }
    return count;
  }

 private:
  using Sums = std::array<u8, subset_count>;

  /// Unequal weights make fewer ties. A degree stays below 128.
  static constexpr u32 degree(u32 out, u32 in, u32 loop) { return 8 * out + 7 * in + 3 * loop; }

  /// Over the integers no sum that is taken has a carry.
  static constexpr u64 add(u64 a, u64 b) { return TheRing == Ring::field ? a ^ b : a | b; }

  /// Of each subset of the rows.
  void fill_sums(Graph graph, Sums& sums) const {
    for (int i = 0; i < old_; ++i) {
      for (u32 subset = 0; subset < 1U << i; ++subset) {
        sums[subset + (1U << i)] = static_cast<u8>(add(sums[subset], byte_of(graph, i)));
      }
    }
  }

  /// The x for which (graph + loop) x has only zeros and ones.
  Subsets without_carry(Graph graph, u32 loop) const {
    Subsets allowed = tables_.avoiding[subset_count - (1U << old_)];
    for (int i = 0; TheRing == Ring::integer && i < old_; ++i) {
      const u32 row = byte_of(graph, i);
      allowed = allowed & tables_.meeting_at_most_once[row | loop << i] &
                tables_.avoiding[row & loop << i];
    }
    return allowed;
  }

  /// The r for which P^2 + c r and r c + l have only zeros and ones.
  Subsets fitting_column(u32 column, u32 loop) const {
    return tables_.avoiding[square_rows_[column]] &
           (loop != 0 ? tables_.avoiding : tables_.meeting_at_most_once)[column];
  }

  template <class Visit>
  MATSQ_INLINE void visit_rows(const Subsets& rows, u32 column, u32 loop,
                               const Visit& visit) const {
    const u64 tops = each_byte << 7;
    const u64 old_tops = tops & low_bits(8 * old_);
    const u64 spread = tables_.as_column[column];
    const u64 degrees = degrees_ + degree(1, 0, 0) * spread;
    const u32 own_degree = degree(0, tables_.size[column], loop);
    // A row with too few edges loses to an old vertex, whichever they are.
    const u32 lack = std::max<u32>(largest_degrees_[column], own_degree) - own_degree;
    const Subsets long_rows = rows & tables_.at_least[divide_up(lack, degree(1, 0, 0))];

    const Graph graph = graph_ | spread << old_ | u64{loop} << (9 * old_);
    const Graph square = square_ |
                         tables_.as_column[add(column_sums_[column], loop * column)] << old_ |
                         u64{loop} << (9 * old_);
    long_rows.for_each([&](u32 row) {
      const u64 leads = (own_degree + degree(tables_.size[row], 0, 0)) * each_byte + tops -
                        degrees - degree(0, 1, 0) * tables_.as_column[row];
      if ((leads & tops) != tops) return;
      const u64 ties = ~(leads - each_byte) & old_tops;
      const u32 paths = tables_.size[row & column];
      const u64 corner = TheRing == Ring::field ? paths & 1 : static_cast<u32>(paths != 0);
      const u64 last_row = add(row_sums_[row], loop * row) | corner << old_;
      visit(graph | u64{row} << (8 * old_), add(square, spread * row | last_row << (8 * old_)),
            1 + byte_of((ties >> 7) * each_byte, 7));
    });
  }

  const SubsetTables& tables_;
  int old_;
  Graph graph_;
  Graph reversed_;
  Graph square_ = 0;
  u64 degrees_ = 0;  ///< a byte for each vertex
  Sums row_sums_{};
  Sums column_sums_{};
  Sums square_rows_{};
  Sums largest_degrees_{};  ///< among the old vertices, for each column
};

}  // namespace matsq::kernels::graphs
