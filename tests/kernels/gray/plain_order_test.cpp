// The whole Gray walk of n = 6 is too long for a simulated GPU, so stretches of it are checked.
#include <map>

#include "engine/workers/devices.hpp"
#include "gray/plain_walk.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"
#include "support/machine.hpp"

namespace matsq::test {
namespace {

/// Walks one stretch into the window of `size` words that holds its first square.
void check_stretch(kernels::Worker& worker, u64 stretch, u64 size) {
  constexpr int stretch_log = kernels::gray::block_log(6);
  const u64 first_word = kernels::square(6, stretch << stretch_log) / 64 / size * size;
  kernels::UnitBits window = kernels::words_unit({6}, first_word, first_word + size);
  window.first_piece = stretch;
  window.most_pieces = 1;

  std::map<u64, u64> expected;
  u64 inside = 0;
  kernels::gray::walk_gray_plainly(6, stretch, stretch_log, [&](u64 square) {
    if (square < window.first || square > window.last) return;
    expected[square / 64] |= kernels::bit(square % 64);
    expected.try_emplace(square / 64 ^ 1);
    ++inside;
  });
  std::vector<kernels::Probe> probes;
  probes.reserve(expected.size());
  for (const auto& [index, word] : expected) probes.push_back({index, ~word});
  kernels::Control control;
  control.probes = probes;
  control.is_walk_only = true;
  REQUIRE(inside > 0);
  CHECK(worker.run(window, control).tally.matrices == inside);
  CHECK(std::ranges::all_of(
      probes, [&](const kernels::Probe& probe) { return probe.word == expected[probe.index]; }));
}

/// If there is no room for a window of so many words, this says so in the test's output.
bool has_room_for(u64 size) {
  const std::optional<kernels::Gpu>& gpu = tested_device().gpu;
  const bool has_room = 8 * size <= (gpu ? room_for_table(*gpu) : usable_memory());
  if (!has_room) WARN("skipped: there is no room for a window of " << (size >> 17) << " MiB");
  return has_room;
}

constexpr u64 words_of_six = kernels::bitset_words(6);
constexpr u64 last_stretch = 0xFFFFF;

}  // namespace

TEST_CASE("stretches of the Gray walk at n = 6 set the bits of the plain walk",
          "[kernels][worker]") {
  const auto worker = make_tested_worker(implementation_of(Method::gray, Order::plain));
  for (const u64 stretch : {u64{0x5A3C9}, last_stretch}) {
    check_stretch(*worker, stretch, words_of_six / 4096);
    if (has_room_for(words_of_six / 16)) check_stretch(*worker, stretch, words_of_six / 16);
  }
  // All instruction sets share this walk, so one of them takes the whole bitset. OpenCL on a CPU
  // would clear all 8 GiB, which is slow, so the next case is for that.
  const std::optional<kernels::Gpu>& gpu = tested_device().gpu;
  const bool takes_whole = gpu ? !gpu->is_cpu : tested_device().description == "portable";
  if (takes_whole && has_room_for(words_of_six)) check_stretch(*worker, last_stretch, words_of_six);
}

TEST_CASE("a stretch of the Gray walk sets its bits in the whole bitset of n = 6", "[.][long]") {
  const auto worker = make_tested_worker(implementation_of(Method::gray, Order::plain));
  check_stretch(*worker, last_stretch, words_of_six);
}

}  // namespace matsq::test
