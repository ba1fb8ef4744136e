#include "engine/plan/kinds.hpp"

#include <random>

#include "common/plain.hpp"
#include "engine/plan/conjugator.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

void check_orbits(int n, std::optional<int> fixed_rows) {
  CAPTURE(n, fixed_rows.value_or(-1));
  CountRequest request = cpu_request(n, Method::orbits);
  request.fixed_rows = fixed_rows;
  CHECK(
      count(request).tally ==
      Tally{Integer(1) << n * n, published("squares.txt")[n], published("squares-gl.txt")[n], {}});
}

}  // namespace

TEST_CASE("orbits gives the counts of sliced for every k up to n = 5", "[engine]") {
  for (int n = 1; n <= 5; ++n) {
    for (int k = 0; k <= n; ++k) check_orbits(n, k);
  }
  check_orbits(6, {});
}

TEST_CASE("orbits gives a(6) for k from 2 on, and a(7)", "[engine][slow]") {
  for (int k = 2; k <= 6; ++k) check_orbits(6, k);
  check_orbits(7, {});
}

// Its slices of 128 MiB are split by their bits.
TEST_CASE("orbits gives a(6) for k = 1", "[engine][slow]") { check_orbits(6, 1); }

TEST_CASE("slices with a conjugator have equal counts", "[engine]") {
  const kernels::Shape shape{4, 2};
  const auto counts = [&](u64 slice) {
    const kernels::UnitBits unit = slices_unit(shape, slice, 1);
    const kernels::Tally tally = tally_plainly(unit, square_every_matrix(unit));
    return std::tuple(tally.matrices, tally.squares, tally.invertible_squares);
  };
  std::mt19937_64 random(7);
  for (int merges = 0; merges < 20;) {
    const u64 a = random() % 256;
    const u64 b = random() % 256;
    const std::optional<kernels::sliced::Matrix8x8> u = find_conjugator(shape, a, b);
    if (!u) continue;
    ++merges;
    CHECK(is_conjugator(shape, a, b, *u));
    CHECK(kind_signature(shape, a) == kind_signature(shape, b));
    CHECK(counts(a) == counts(b));
  }
}

TEST_CASE("the self-checks of orbits catch what they are for", "[engine]") {
  const kernels::Shape shape{2, 1};
  constexpr kernels::sliced::Matrix8x8 identity = 0x0201;
  constexpr kernels::sliced::Matrix8x8 swap = 0x0102;
  CHECK(is_conjugator(shape, 1, 1, identity));
  CHECK_FALSE(is_conjugator(shape, 1, 2, identity));
  CHECK_FALSE(is_conjugator(shape, 0, 0, 0));     // singular
  CHECK_FALSE(is_conjugator(shape, 0, 0, swap));  // moves the fixed row

  std::vector<Kind> kinds = list_kinds(4, {});
  ++kinds.back().weight;
  check_fails(Failure::mismatch, {"weighted slices"}, [&] { check_weights(4, kinds); });
}

TEST_CASE("the stored count of n = 8 adds up, and one of its kinds rechecks", "[engine][slow]") {
  const Verdict stored = merge({data_file("../../results/a8.json")});
  CHECK(stored.count.tally.squares == published("squares.txt")[8]);
  CHECK(stored.count.tally.invertible_squares == published("squares-gl.txt")[8]);
  const u64 last = stored.count.kind_count - 1;
  const CountResult again = count(cpu_request(8, Method::orbits, {last, last + 1}));
  CHECK(again.plan == stored.count.plan);
  CHECK(again.kinds.at(0).tally == stored.count.kinds.at(last).tally);
}

}  // namespace matsq::test
