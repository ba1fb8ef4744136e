#include <iostream>
#include <random>

#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"
#include "sliced/plain.hpp"
#include "sliced/sliced.hpp"

namespace matsq::test {

using kernels::slices_unit;
using kernels::UnitBits;
using kernels::sliced::typical_slice;

TEST_CASE("a worker takes slices of every shape", "[kernels][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  for (int n = 1; n <= 7; ++n) {
    for (int k = n == 7 ? 5 : std::max(0, n - 3); k <= std::min(n, n == 7 ? 5 : 4); ++k) {
      const kernels::Shape shape{n, k};
      for (const u64 slice : {kernels::sliced::typical_slice(shape),
                              n <= 5 ? 0 : kernels::sliced::typical_slice(shape) ^ 1}) {
        const UnitBits unit = slices_unit(shape, slice, 1);
        check_against(*worker, unit, kernels::sliced::square_found_roots(unit));
      }
    }
  }
}

TEST_CASE("a worker cuts slices anywhere", "[kernels][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  const u64 middle = kernels::sliced::typical_slice({6, 3}) * 4096;
  for (const Range range :
       {Range{middle - 1001, middle + 4096 + 77}, Range{middle + 5, middle + 6}}) {
    const UnitBits unit = kernels::words_unit({6, 3}, range.begin, range.end);
    check_against(*worker, unit, kernels::sliced::square_found_roots(unit));
  }
}

TEST_CASE("a worker takes degenerate slices of n = 6", "[kernels][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  // T = 0, T = [0 I], T = [I 0], and a T of rank 1.
  for (const u64 slice : {0, 0402010, 040201, 0110011}) {
    const UnitBits unit = slices_unit({6, 3}, slice, 1);
    if (slice == 0 || slice == 0402010) {
      check_against(*worker, unit, kernels::sliced::square_found_roots(unit));
    } else {
      check_against(*worker, unit, kernels::sliced::square_tried_roots(unit));
    }
  }
}

TEST_CASE("a worker takes seeded slices of n = 6, whose first part has each rank",
          "[kernels][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  std::mt19937_64 random(6);
  // The first part of T decides the step between the two bits of a pair, in invertible_stems.hpp.
  for (const u64 first_part : {0, 01, 040000, 0201, 040200, 040201, 030507}) {
    const u64 slice = first_part | (random() & 0707070);
    const UnitBits unit = slices_unit({6, 3}, slice, 1);
    check_against(*worker, unit, kernels::sliced::square_found_roots(unit));
  }
}

TEST_CASE("a worker's portions of a slice are those of the plain walk", "[kernels][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  constexpr u64 identity_rows = 0x804020100804;
  const UnitBits units[] = {slices_unit({5, 2}, 0, 1),
                            slices_unit({6, 3}, 0, 1),
                            kernels::words_unit({6, 3}, 100, 2000),
                            slices_unit({7, 4}, 0, 1),
                            slices_unit({7, 5}, 0, 1),
                            slices_unit({8, 5}, kernels::sliced::typical_slice({8, 5}), 1),
                            slices_unit({8, 6}, 4, 1),
                            slices_unit({8, 6}, identity_rows, 1)};
  for (UnitBits unit : units) {
    CAPTURE(unit.shape.n, unit.shape.k, unit.first);
    const u32 size = unit.shape.n <= 6 ? 1000 : unit.first_slice() == identity_rows ? 1 : 4;
    unit.portions = {1234, 1234 + size};
    const kernels::PlainBits plain = kernels::sliced::square_found_roots(unit);
    kernels::Control control;
    const kernels::Outcome outcome = worker->run(unit, control);
    CHECK(plain.matrices > 0);
    CHECK(outcome.tally == kernels::Tally{plain.matrices, 0, 0, 0});
    CHECK((outcome.words == plain.words));
  }
}

TEST_CASE("a worker gives the stored tallies of kinds of n = 8", "[kernels][worker][slow]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  const std::vector<Kind> kinds = parse_count_result(data_file("../../results/a8.json")).kinds;
  for (const int index : {6, 10, 11, 90, 150, 197}) {
    const Kind& kind = kinds.at(index);
    kernels::Control control;
    const kernels::Tally found =
        worker->run(kernels::slices_unit({8, kind.fixed_rows}, kind.slice, 1), control).tally;
    CHECK(Tally{found.matrices, found.squares, found.invertible_squares, {}} == kind.tally);
  }
}

TEST_CASE("a worker passes the known-answer run at n = 8", "[kernels][worker][slow]") {
  SKIP_UNLESS(tested_device_runs(Method::sliced));
  const auto worker = make_tested_worker(implementation_of(Method::sliced));
  for (const int k : {5, 6}) {
    CHECK_NOTHROW(run_known_answers(*worker, implementation_of(Method::sliced), {8, k}, {}));
  }
}

// For tests/cli/cycle_model.sh.
TEST_CASE("a launch of typical slices of n = 6 is the same as on the CPU", "[.][sample-of-six]") {
  const kernels::Implementation& sliced = implementation_of(Method::sliced);
  const UnitBits unit = kernels::sliced::sample({6, 3}, kernels::bit(26));
  kernels::Control control;
  const kernels::Tally found = make_tested_worker(sliced)->run(unit, control).tally;
  CHECK(found == sliced.on_cpu({chosen_instruction_set()})->run(unit, control).tally);
  std::cout << "matrices " << found.matrices << '\n';
}

}  // namespace matsq::test
