#include <map>
#include <numeric>
#include <random>

#include "graphs/nauty_form.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {
namespace {

using kernels::graphs::canonical_form;
using kernels::graphs::CanonicalForm;
using kernels::graphs::Graph;

Graph renumbered(Graph graph, const std::vector<int>& numbers) {
  Graph result = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    for (std::size_t j = 0; j < numbers.size(); ++j) {
      result |= (graph >> (8 * i + j) & 1) << (8 * numbers[i] + numbers[j]);
    }
  }
  return result;
}

std::vector<int> in_order(int n) {
  std::vector<int> numbers(n);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// Of any density. Most are closed under some renumberings, since symmetry is the hard case.
Graph random_graph(int n, std::mt19937_64& random) {
  Graph graph = 0;
  for (u64 edges = random() % (1 + random() % (n * n)); edges > 0; --edges) {
    const u64 row = random() % n;
    graph |= kernels::bit(static_cast<int>(8 * row + random() % n));
  }
  if (random() % 3 == 0) graph |= kernels::graphs::reversed(graph);
  for (u64 symmetries = random() % 3; symmetries > 0; --symmetries) {
    std::vector<int> numbers = in_order(n);
    std::ranges::shuffle(numbers, random);
    for (Graph last = 0; last != graph;) {
      last = graph;
      graph |= renumbered(last, numbers);
    }
  }
  return graph;
}

}  // namespace

TEST_CASE("a form and its automorphisms are those that all renumberings show", "[kernels]") {
  std::mt19937_64 random(25);
  for (int trial = 0; trial < 600; ++trial) {
    const int n = 1 + trial % 6;
    const Graph graph = random_graph(n, random);
    const CanonicalForm found = canonical_form(n, graph);
    u32 automorphisms = 0;
    bool has_form = false;
    bool same_form = true;
    std::vector<int> numbers = in_order(n);
    do {
      const Graph other = renumbered(graph, numbers);
      automorphisms += other == graph ? 1 : 0;
      has_form = has_form || other == found.form;
      same_form = same_form && canonical_form(n, other).form == found.form;
    } while (std::ranges::next_permutation(numbers).found);
    CAPTURE(n, graph);
    CHECK(std::tuple(has_form, same_form, found.automorphisms) ==
          std::tuple(true, true, automorphisms));
  }
}

TEST_CASE("forms and group orders agree with nauty's", "[kernels]") {
  const auto by_nauty = kernels::graphs::nauty_form_finder();
  SKIP_UNLESS(by_nauty != nullptr);
  std::mt19937_64 random(26);
  for (int n = 1; n <= 8; ++n) {
    std::map<Graph, Graph> our_forms;
    u32 faults = 0;
    for (int trial = 0; trial < 10000; ++trial) {
      std::vector<int> numbers = in_order(n);
      std::ranges::shuffle(numbers, random);
      const Graph graph = random_graph(n, random);
      const CanonicalForm theirs = by_nauty(n, graph);
      const CanonicalForm ours = canonical_form(n, renumbered(graph, numbers));
      const bool agree = ours.automorphisms == theirs.automorphisms &&
                         by_nauty(n, ours.form).form == theirs.form &&
                         canonical_form(n, graph).form == ours.form &&
                         our_forms.try_emplace(theirs.form, ours.form).first->second == ours.form;
      faults += agree ? 0 : 1;
    }
    CAPTURE(n);
    CHECK(faults == 0);
  }
}

}  // namespace matsq::test
