// What every back end and instruction set must do.
#include <random>

#include "common/plain.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"
#include "plan/plan.hpp"
#include "workers/known_answer.hpp"

namespace matsq::test {
namespace {

using kernels::slices_unit;
using kernels::UnitBits;
using kernels::Walk;

/// Compares the tally, and the words of the bitset up to a thousand or so.
void check_against(kernels::Worker& worker, const UnitBits& unit, const kernels::PlainBits& plain) {
  CAPTURE(unit.walk, unit.shape.n, unit.shape.k, unit.first, unit.last);
  std::vector<kernels::Probe> probes;
  std::vector<u64> expected;
  for (u64 i = 0; i < unit.word_count(); i += unit.word_count() / 1025 + 1) {
    probes.push_back({unit.first_word() + i, ~plain.words[i]});
    expected.push_back(plain.words[i]);
  }
  kernels::Control control;
  control.probes = probes;
  CHECK(worker.run(unit, control).tally == tally_plainly(unit, plain));
  CHECK(std::ranges::equal(probes, expected, {}, &kernels::Probe::word));
}

}  // namespace

TEST_CASE("a worker gives the known tallies", "[worker]") {
  const TestedWorker tested = make_tested_worker();
  for (const KnownTally& known : known_tallies()) {
    for (const Walk walk : {Walk::gray, Walk::sliced}) {
      if (walk == Walk::gray && known.n > 5) continue;
      CAPTURE(walk, known.n, known.shard.index);
      const Range words = words_of_shard(known.n, known.shard);
      kernels::Control control;
      const kernels::Tally tally =
          tested.worker->run(words_unit(walk, known.n, words.begin, words.end), control).tally;
      CHECK(tally.squares == known.squares);
      CHECK(tally.invertible_squares == known.invertible_squares);
      CHECK(tally.digest == known.digest);
      if (known.shard.parts == 1) CHECK(tally.matrices == kernels::bit(known.n * known.n));
    }
  }
}

TEST_CASE("a worker's bitsets, whole and in parts, are those of naive squaring", "[worker]") {
  const TestedWorker tested = make_tested_worker();
  std::mt19937_64 random(6);
  for (int n = 1; n <= 4; ++n) {
    const u64 words = kernels::bitset_words(n);
    std::vector<Range> ranges{{0, words}};
    for (int trial = 0; n >= 3 && trial < 4; ++trial) {
      const u64 begin = random() % words;
      ranges.push_back(
          {begin, begin + 1 + random() % std::min<u64>(words - begin, 3 << (2 * trial))});
    }
    for (const Range range : ranges) {
      for (const Walk walk : {Walk::gray, Walk::sliced}) {
        const UnitBits unit = words_unit(walk, n, range.begin, range.end);
        check_against(*tested.worker, unit, square_every_matrix(unit));
      }
    }
  }
}

TEST_CASE("a worker takes slices of every shape", "[worker]") {
  const TestedWorker tested = make_tested_worker();
  for (int n = 1; n <= 7; ++n) {
    for (int k = n == 7 ? 5 : std::max(0, n - 3); k <= std::min(n, n == 7 ? 5 : 4); ++k) {
      const kernels::Shape shape{n, k};
      for (const u64 slice : {typical_slice(shape), n <= 5 ? 0 : typical_slice(shape) ^ 1}) {
        const UnitBits unit = slices_unit(shape, slice, 1);
        check_against(*tested.worker, unit, square_found_roots(unit));
      }
    }
  }
}

TEST_CASE("a worker cuts slices anywhere", "[worker]") {
  const TestedWorker tested = make_tested_worker();
  const u64 middle = typical_slice({6, 3}) * 4096;
  for (const Range range :
       {Range{middle - 1001, middle + 4096 + 77}, Range{middle + 5, middle + 6}}) {
    const UnitBits unit = words_unit(Walk::sliced, 6, range.begin, range.end);
    check_against(*tested.worker, unit, square_found_roots(unit));
  }
}

TEST_CASE("a worker takes degenerate slices of n = 6", "[worker]") {
  const TestedWorker tested = make_tested_worker();
  // T = 0, T = [0 I], T = [I 0], and a T of rank 1.
  for (const u64 slice : {0, 0402010, 040201, 0110011}) {
    const UnitBits unit = slices_unit({6, 3}, slice, 1);
    if (slice == 0 || slice == 0402010) {
      check_against(*tested.worker, unit, square_found_roots(unit));
    } else {
      check_against(*tested.worker, unit, square_tried_roots(unit));
    }
  }
}

TEST_CASE("a worker's portions of a slice are those of the plain walk", "[worker]") {
  const TestedWorker tested = make_tested_worker();
  constexpr u64 identity_rows = 0x804020100804;
  const UnitBits units[] = {slices_unit({5, 2}, 0, 1),
                            slices_unit({6, 3}, 0, 1),
                            words_unit(Walk::sliced, 6, 100, 2000),
                            slices_unit({7, 4}, 0, 1),
                            slices_unit({7, 5}, 0, 1),
                            slices_unit({8, 5}, typical_slice({8, 5}), 1),
                            slices_unit({8, 6}, 4, 1),
                            slices_unit({8, 6}, identity_rows, 1)};
  for (UnitBits unit : units) {
    CAPTURE(unit.shape.n, unit.shape.k, unit.first);
    const u32 size = unit.shape.n <= 6 ? 1000 : unit.first_slice() == identity_rows ? 1 : 4;
    unit.portions = {1234, 1234 + size};
    const kernels::PlainBits plain = square_found_roots(unit);
    kernels::Control control;
    const kernels::Outcome outcome = tested.worker->run(unit, control);
    CHECK(plain.matrices > 0);
    CHECK(outcome.tally == kernels::Tally{plain.matrices, 0, 0, 0});
    CHECK((outcome.words == plain.words));
  }
}

TEST_CASE("a worker gives the stored tallies of kinds of n = 8", "[worker][slow]") {
  const TestedWorker tested = make_tested_worker();
  const std::vector<Kind> kinds = parse_count_result(data_file("../../results/a8.json")).kinds;
  for (const int index : {6, 10, 11, 90, 150, 197}) {
    const Kind& kind = kinds.at(index);
    kernels::Control control;
    const kernels::Tally found =
        tested.worker->run(kernels::slices_unit({8, kind.fixed_rows}, kind.slice, 1), control)
            .tally;
    CHECK(Tally{found.matrices, found.squares, found.invertible_squares, {}} == kind.tally);
  }
}

TEST_CASE("a worker passes the known-answer run at n = 8", "[worker][slow]") {
  const TestedWorker tested = make_tested_worker();
  CHECK_NOTHROW(run_known_answers(*tested.worker, Walk::sliced, {{8, 5}, {8, 6}}));
}

TEST_CASE("a stopped worker gives no tally, and works again afterwards", "[worker]") {
  const TestedWorker tested = make_tested_worker();
  for (const Walk walk : {Walk::gray, Walk::sliced}) {
    const UnitBits unit = words_unit(walk, 3, 0, kernels::bitset_words(3));
    kernels::Control control;
    control.stop = true;
    CHECK_THROWS_AS(tested.worker->run(unit, control), kernels::Stopped);
    check_against(*tested.worker, unit, square_every_matrix(unit));
  }
}

}  // namespace matsq::test
