#include "graphs/graphs.hpp"
#include "graphs/nauty_form.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

kernels::graphs::SearchCount count_of(
    const kernels::graphs::SearchRequest& request,
    kernels::graphs::FormFinder* find_form = kernels::graphs::canonical_form) {
  kernels::graphs::SearchControl control;
  return count_squares_by(find_form, request, control);
}

}  // namespace

TEST_CASE("the search by graphs counts the squares over GF(2) too", "[kernels]") {
  for (int n = 1; n <= 5; ++n) {
    CHECK(count_of({n, kernels::Ring::field}).squares == published("squares.txt")[n]);
  }
}

TEST_CASE("the search by graphs gives a(6)", "[.][long]") {
  CHECK(count_of({6, kernels::Ring::field, 2}).squares == published("squares.txt")[6]);
}

TEST_CASE("the search with nauty's forms gives the stored integer count at n = 8",
          "[.][by-nauty]") {
  REQUIRE(kernels::graphs::nauty_form_finder() != nullptr);
  const kernels::graphs::SearchCount found =
      count_of({8, kernels::Ring::integer}, kernels::graphs::nauty_form_finder());
  const Tally stored = parse_count_result(data_file("../../results/integer-8.json")).tally;
  CHECK(stored.squares == found.squares);
  CHECK(stored.matrices == found.matrices);
}

TEST_CASE("passes and threads change no count of classes", "[kernels]") {
  const kernels::graphs::SearchCount whole = count_of({6, kernels::Ring::integer});
  CHECK(whole.passes == 1);
  for (const int threads : {1, 2, 7}) {
    const kernels::graphs::SearchCount cramped =
        count_of({6, kernels::Ring::integer, threads, 300'000});
    CHECK(cramped.passes > 2);
    CHECK(std::tuple(cramped.squares, cramped.matrices) ==
          std::tuple(whole.squares, whole.matrices));
  }
  CHECK_THROWS_AS(count_of({7, kernels::Ring::integer, 2, 300'000}), kernels::DeviceError);
}

TEST_CASE("the weights give away a faulty canonical form", "[kernels]") {
  using kernels::graphs::CanonicalForm;
  using kernels::graphs::Graph;
  const auto splits_classes = [](int n, Graph graph) {
    return CanonicalForm{graph, kernels::graphs::canonical_form(n, graph).automorphisms};
  };
  const auto misses_symmetry = [](int n, Graph graph) {
    return CanonicalForm{kernels::graphs::canonical_form(n, graph).form, 1};
  };
  for (const kernels::Ring ring : {kernels::Ring::boolean, kernels::Ring::integer}) {
    CHECK_THROWS_AS(count_of({5, ring}, splits_classes), kernels::graphs::SelfCheckFailed);
    CHECK_THROWS_AS(count_of({5, ring}, misses_symmetry), kernels::graphs::SelfCheckFailed);
  }
}

}  // namespace matsq::test
