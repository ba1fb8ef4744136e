#include <random>
#include <set>

#include "engine/workers/devices.hpp"
#include "gray/corner_runs.hpp"
#include "gray/cpu/lists.hpp"
#include "gray/gray.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {
namespace {

namespace gray = kernels::gray;

/// 1 to 2^log words, anywhere in the bitset.
kernels::UnitBits random_words(int n, int log, std::mt19937_64& random) {
  const u64 begin = random() % kernels::bitset_words(n);
  return kernels::words_unit({n}, begin, begin + 1 + random() % kernels::bit(log));
}

u64 corner_count(const kernels::UnitBits& unit) {
  u64 corners = 0;
  for (const gray::CornerRun& run : gray::corner_runs(unit)) corners += run.corners;
  return corners;
}

}  // namespace

TEST_CASE("a block's positions are the squares of its 16 matrices", "[kernels]") {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 400; ++trial) {
    const int n = 3 + trial % 4;
    const gray::CornerLists& lists = gray::CornerLists::of_size(n);
    const auto corner = static_cast<u32>(random() % kernels::bit(gray::corner_log(n)));
    std::vector<gray::Rectangle> blocks;
    lists.list_blocks(corner, blocks);
    const gray::Rectangle chosen = blocks[random() % blocks.size()];
    const u32 pair = lists.pairs()[chosen.end_pair - 1];
    const u32 tail = lists.tails()[chosen.first_tail];

    u64 matrix = pair & kernels::low_bits(2 * n) & ~(3 * kernels::first_column_mask(n));
    for (int i = 0; i < n - 2; ++i) {
      const u64 s_row = ((tail >> (2 * i)) & 3) | ((tail >> (8 + 2 * i)) & 3) << 2;
      matrix |= (((pair >> (2 * n + 2 * i)) & 3) | s_row << 2) << (n * (i + 2));
    }
    std::multiset<u64> plain;
    std::multiset<u64> walked;
    u32 positions[16];
    gray::walk_block(n, pair, tail, positions);
    for (u32 p = 0; p < 16; ++p) {
      plain.insert(kernels::square(n, matrix | p % 4 | p / 4 << n));
      walked.insert(64 * gray::word_in_bitset(n, corner, positions[p] / 64) + positions[p] % 64);
    }
    REQUIRE(walked == plain);
  }
}

TEST_CASE("runs of corners have each word of a unit once", "[kernels]") {
  std::mt19937_64 random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const int n = 3 + trial % 4;
    const kernels::UnitBits unit = random_words(n, trial % (n * n - 5), random);
    u64 words = 0;
    u64 next_corner = 0;
    for (const gray::CornerRun& run : gray::corner_runs(unit)) {
      const u32 last_corner = run.first_corner + run.corners - 1;
      words += u64{run.end_word - run.first_word} * run.corners;
      REQUIRE((run.first_corner >= next_corner &&
               gray::word_in_bitset(n, run.first_corner, run.first_word) >= unit.first / 64 &&
               gray::word_in_bitset(n, last_corner, run.end_word - 1) <= unit.last / 64));
      next_corner = last_corner + 1;
    }
    REQUIRE(words == unit.word_count());
  }
}

TEST_CASE("sixteenths share no corner, and a range costs only the sixteenths it meets",
          "[kernels]") {
  const u64 sixteenth = kernels::bitset_words(6) / 16;
  for (u64 i = 0; i < 16; ++i) {
    const auto runs =
        gray::corner_runs(kernels::words_unit({6}, i * sixteenth, (i + 1) * sixteenth));
    REQUIRE(runs.size() == 1);
    CHECK((runs[0].corners == 4096 && runs[0].is_whole(6)));
  }
  std::mt19937_64 random(5);
  for (int log = 0; log <= 26; ++log) {
    // A row has four bits in the corner and two outside it.
    const u64 most = std::max<u64>(2, 4 * kernels::bit(2 * log / 3) / 8);
    CHECK(corner_count(random_words(6, log, random)) <= std::min<u64>(most, 8192));
  }
}

TEST_CASE("seeded ranges of n = 5 and 6 are the same by corners and by slices",
          "[kernels][worker]") {
  const auto by_corners = make_tested_worker(implementation_of(Method::gray));
  const kernels::Implementation& sliced = implementation_of(Method::sliced);
  const auto by_slices = sliced.on_cpu({chosen_instruction_set()});
  std::mt19937_64 random(6);
  for (const auto& [n, log] : {std::pair(5, 3), {5, 10}, {5, 14}, {6, 0}, {6, 7}, {6, 10}}) {
    if (n == 5 && log < 14 && by_corners->is_gpu()) continue;  // each walks all matrices there
    kernels::UnitBits unit = random_words(n, log, random);
    CAPTURE(n, unit.first, unit.last);
    std::vector<kernels::Probe> found{{unit.first / 64, 1}, {unit.last / 64, 1}};
    std::vector<kernels::Probe> expected = found;
    kernels::Control control{.probes = found};
    const kernels::Tally tally = by_corners->run(unit, control).tally;
    unit.shape = sliced.shape(n);
    control.probes = expected;
    CHECK(tally == by_slices->run(unit, control).tally);
    CHECK(std::ranges::equal(found, expected, {}, &kernels::Probe::word, &kernels::Probe::word));
  }
}

TEST_CASE("both orders of gray give their known answers at every size", "[kernels][worker]") {
  for (const Order order : all_orders()) {
    const kernels::Implementation& implementation = implementation_of(Method::gray, order);
    const auto worker = make_tested_worker(implementation);
    for (int n = 1; n <= kernels::gray::max_n; ++n) {
      for (const kernels::KnownAnswer& known : implementation.known_answers({n}, {})) {
        if (!known.suits(*worker)) continue;
        kernels::Control control;
        const kernels::Tally tally = worker->run(known.unit, control).tally;
        CHECK(tally == known.plainly(known.unit));
        CHECK(tally.invertible_squares > 0);
      }
    }
  }
}

}  // namespace matsq::test
