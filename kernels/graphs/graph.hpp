// A matrix of zeros and ones is a directed graph with loops. On up to eight vertices it fits one
// word, so that renumbering and comparing take a few operations.
#pragma once

#include "common/portable.hpp"

namespace matsq::kernels::graphs {

/// Bit j of byte i is the edge from i to j.
using Graph = u64;

constexpr u64 each_byte = 0x0101010101010101;

constexpr u8 byte_of(u64 word, int i) { return static_cast<u8>(word >> (8 * i)); }

/// Exchanges the bits of `mask` with those that lie `distance` higher.
constexpr u64 swap_bits(u64 word, u64 mask, int distance) {
  const u64 differ = (word ^ (word >> distance)) & mask;
  return word ^ differ ^ (differ << distance);
}

constexpr Graph reversed(Graph graph) {
  graph = swap_bits(graph, 0x00AA00AA00AA00AA, 7);
  graph = swap_bits(graph, 0x0000CCCC0000CCCC, 14);
  return swap_bits(graph, 0x00000000F0F0F0F0, 28);
}

/// What all graphs share that differ only in the numbers of their vertices.
struct CanonicalForm {
  Graph form;  ///< one of them, the same whichever was given
  u32 automorphisms;
};

using FormFinder = CanonicalForm(int n, Graph graph);

CanonicalForm canonical_form(int n, Graph graph);

}  // namespace matsq::kernels::graphs
