#include "graphs/extensions.hpp"

#include <map>
#include <random>

#include "harness/test.hpp"

namespace matsq::test {
namespace {

using kernels::graphs::Graph;

int edge(Graph graph, int from, int to) { return static_cast<int>(graph >> (8 * from + to) & 1); }

/// None if it has a 2 over the integers.
std::optional<Graph> plain_square(kernels::Ring ring, int n, Graph graph) {
  Graph square = 0;
  for (int i = 0; i < n * n; ++i) {
    int paths = 0;
    for (int l = 0; l < n; ++l) paths += edge(graph, i / n, l) * edge(graph, l, i % n);
    if (ring == kernels::Ring::integer && paths > 1) return std::nullopt;
    if (ring == kernels::Ring::field) paths %= 2;
    if (paths > 0) square |= kernels::bit(8 * (i / n) + i % n);
  }
  return square;
}

/// How many vertices have the degree of the last, or 0 if one has a larger.
int ties_of_last(int n, Graph graph) {
  std::vector<int> degrees(n);
  for (int v = 0; v < n; ++v) {
    for (int w = 0; w < n; ++w) {
      degrees[v] += v == w ? 3 * edge(graph, v, v) : 8 * edge(graph, v, w) + 7 * edge(graph, w, v);
    }
  }
  const bool leads = degrees.back() == std::ranges::max(degrees);
  return leads ? static_cast<int>(std::ranges::count(degrees, degrees.back())) : 0;
}

template <kernels::Ring TheRing>
void check_extensions(int old, std::mt19937_64& random) {
  Graph parent = 0;
  for (u64 tries = old == 0 ? 0 : random() % 30; tries > 0; --tries) {
    const u64 place = random() % (static_cast<u64>(old) * old);
    const Graph larger = parent | kernels::bit(static_cast<int>(place / old * 8 + place % old));
    if (plain_square(TheRing, old, larger)) parent = larger;
  }
  using Visits = std::multimap<Graph, std::pair<Graph, int>>;
  Visits expected;
  u32 all = 0;
  for (u64 column = 0; column < kernels::bit(old); ++column) {
    for (u64 row = 0; row < kernels::bit(old + 1); ++row) {
      const Graph graph = parent | kernels::graphs::reversed(column) << old | row << (8 * old);
      const std::optional<Graph> square = plain_square(TheRing, old + 1, graph);
      if (!square) continue;
      ++all;
      if (const int ties = ties_of_last(old + 1, graph)) expected.insert({graph, {*square, ties}});
    }
  }

  static const kernels::graphs::SubsetTables tables;
  Visits found;
  const u32 count = kernels::graphs::Extensions<TheRing>(tables, old, parent)
                        .for_each([&](Graph graph, Graph square, int ties) {
                          found.insert({graph, {square, ties}});
                        });
  CAPTURE(TheRing, old, parent);
  CHECK(count == all);
  CHECK((found == expected));
}

}  // namespace

TEST_CASE("the extensions of a graph are those that trying all would find", "[kernels]") {
  std::mt19937_64 random(27);
  for (int old = 0; old <= 7; ++old) {
    check_extensions<kernels::Ring::field>(old, random);
    check_extensions<kernels::Ring::boolean>(old, random);
    for (int trial = 0; trial < 20; ++trial) check_extensions<kernels::Ring::integer>(old, random);
  }
}

}  // namespace matsq::test
