// The whole Gray walk of n = 6 is too long for a simulated GPU, so stretches of it are checked.
#include <map>

#include "engine/workers/devices.hpp"
#include "gray/plain_walk.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"
#include "support/machine.hpp"

namespace matsq::test {

TEST_CASE("stretches of the Gray walk at n = 6 set the bits of the plain walk",
          "[kernels][worker]") {
  constexpr int stretch_log = kernels::gray::block_log(6);
  const auto worker = make_tested_worker(implementation_of(Method::gray, Order::plain));
  const std::optional<kernels::Gpu>& gpu = tested_device().gpu;
  const u64 words = kernels::bitset_words(6);
  for (const u64 size : {words, words / 16, words / 4096}) {
    for (const u64 stretch : {0x5A3C9, 0xFFFFF}) {
      // A virtual machine can take many seconds to map 8 GiB. So that size has one stretch, and
      // one instruction set, since they all share this walk.
      const bool is_repeat =
          stretch != 0xFFFFF || (!gpu && tested_device().description != "portable");
      if (size == words && is_repeat) continue;
      const u64 first_word = kernels::square(6, stretch << stretch_log) / 64 / size * size;
      kernels::UnitBits window = kernels::words_unit({6}, first_word, first_word + size);
      window.first_piece = stretch;
      window.most_pieces = 1;
      const u64 room = gpu ? room_for_table(*gpu) : usable_memory();
      if (room < 8 * size && size > words / 4096) {
        WARN("skipped: there is no room for a window of " << (size >> 17) << " MiB");
        continue;
      }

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
      CHECK(worker->run(window, control).tally.matrices == inside);
      CHECK(std::ranges::all_of(probes, [&](const kernels::Probe& probe) {
        return probe.word == expected[probe.index];
      }));
    }
  }
}

}  // namespace matsq::test
