#include <iostream>
#include <set>

#include "engine/workers/devices.hpp"
#include "gray/corner.h"
#include "gray/gray.hpp"
#include "gray/shared_memory/lists.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {
namespace {

kernels::UnitBits one_corner(u32 corner) {
  kernels::UnitBits unit = kernels::whole_unit({6});
  unit.first_piece = corner;
  unit.most_pieces = 1;
  return unit;
}

/// Compares the tally, and seeded words of the first corner, with those of the CPU's own walk.
kernels::Outcome check_against_cpu(kernels::Worker& worker, const kernels::UnitBits& unit,
                                   int words) {
  CAPTURE(unit.first_piece, unit.first);
  std::vector<kernels::Probe> found;
  for (int i = 0; i < words; ++i) {
    const u64 index =
        kernels::gray::word_in_bitset(6, unit.first_piece, i * 163 + kernels::mix(i) % 163);
    if (index >= unit.first_word()) found.push_back({index, 1});
  }
  std::vector<kernels::Probe> expected = found;
  kernels::Control control{.probes = found};
  u64 digest_of_shown = 0;
  if (words > 0) {
    control.on_words = [&](u64 first, std::span<const u64> shown) {
      for (const u64 word : shown) digest_of_shown += kernels::digest_of_word(first++, word);
    };
  }
  kernels::Outcome outcome = worker.run(unit, control);
  if (words > 0) CHECK(digest_of_shown == outcome.tally.digest);
  control.on_words = {};
  control.probes = expected;
  CHECK(
      outcome.tally ==
      implementation_of(Method::gray).on_cpu({chosen_instruction_set()})->run(unit, control).tally);
  CHECK(std::ranges::equal(found, expected, {}, &kernels::Probe::word, &kernels::Probe::word));
  return outcome;
}

}  // namespace

TEST_CASE("the families have every pair once, each with its family's product", "[kernels]") {
  std::multiset<u32> pairs;
  u32 faults = 0;
  for (const kernels::gray::Family& family : kernels::gray::corner_lists_for_gpu().families) {
    const auto vector = [&](int first, u32 which) {
      const u32 two = family.vectors >> first;
      return (which == 0 ? two : which == 1 ? two >> 4 : two ^ two >> 4) & 15;
    };
    for (u32 i = 0; i < size_of_family(family); ++i) {
      const kernels::gray::Member member = kernels::gray::member_of_family(i);
      const u32 q[] = {vector(0, member.row_0), vector(0, member.row_1)};
      const u32 r[] = {vector(8, member.column_0), vector(8, member.column_1)};
      pairs.insert(q[0] | q[1] << 4 | r[0] << 8 | r[1] << 12);
      u32 product = 0;
      for (int row = 0; row < 4; ++row) {
        product |= ((r[0] >> row & 1) * q[0] ^ (r[1] >> row & 1) * q[1]) << (4 * row);
      }
      faults += product == family.vectors >> 16 ? 0 : 1;
    }
  }
  CHECK(faults == 0);
  CHECK(pairs.size() == 65536);
  CHECK(std::ranges::adjacent_find(pairs) == pairs.end());
}

TEST_CASE("each table in shared memory gives the CPU's bits, in typical corners and in 0 and I",
          "[kernels][worker]") {
  SKIP_UNLESS(tested_device().gpu);
  constexpr u32 identity = 0x8421;
  const kernels::Gpu real = tested_device().gpu.value();
  // What NVIDIA's OpenCL offers, and the least that the standard allows.
  for (const auto& [offered, chosen] : {std::pair(64U << 10, 64U << 10), {48 << 10, 32 << 10}}) {
    if (offered > real.shared_bytes && chosen != 32 << 10) {
      WARN("skipped: this device has no 64 KiB");
      continue;
    }
    CAPTURE(offered);
    kernels::Gpu gpu = real;
    gpu.shared_bytes = std::min<u64>(offered, real.shared_bytes);
    gpu.multiprocessors = 1;  // so that a thread block has several corners
    const auto worker = implementation_of(Method::gray).start(gpu);
    kernels::UnitBits typical = kernels::gray::corner_order::typical_corners(6, 5);
    CHECK(check_against_cpu(*worker, typical, 0).shared_bytes == chosen);
    typical.most_pieces = 1;
    typical.first = 64 * kernels::gray::word_in_bitset(6, typical.first_piece, 4321);
    for (const kernels::UnitBits& unit : {typical, one_corner(0), one_corner(identity)}) {
      check_against_cpu(*worker, unit, 100);
    }
  }
}

TEST_CASE("a device without enough shared memory is refused, with the remedy",
          "[kernels][worker]") {
  SKIP_UNLESS(tested_device().gpu);
  kernels::Gpu gpu = tested_device().gpu.value();
  gpu.shared_bytes = 16 << 10;
  kernels::Control control;
  CHECK_THROWS_WITH(implementation_of(Method::gray).start(gpu)->run(one_corner(1), control),
                    "it has no room for a table of 32 KiB in shared memory: use --order plain");
}

// For tests/cli/cycle_model.sh.
TEST_CASE("a launch of typical corners is the same as on the CPU", "[.][sample-of-corners]") {
  // An emulated GPU would get several short launches, of sizes that depend on the clock.
  kernels::Gpu gpu = tested_device().gpu.value();
  gpu.emulated = false;
  const kernels::UnitBits unit = kernels::gray::corner_order::typical_corners(6, 32);
  const kernels::Outcome outcome =
      check_against_cpu(*implementation_of(Method::gray).start(gpu), unit, 0);
  std::cout << "matrices " << outcome.tally.matrices << '\n';
}

}  // namespace matsq::test
