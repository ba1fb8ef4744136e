// The whole Gray walk of n = 6 is too long for a simulated GPU, so stretches of it are checked.
#include <map>

#include "common/gray_walk.hpp"
#include "cuda/cuda_backend.hpp"
#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("stretches of the GPU's Gray walk at n = 6 set the bits of the plain walk", "[cuda]") {
  constexpr int stretch_log = 12;
  const kernels::cuda::Gpu gpu = kernels::cuda::survey_gpus().gpus.at(0);
  const u64 words = kernels::bitset_words(6);
  for (const u64 sixteenths : {16, 1}) {
    for (const u64 stretch : {0x5A3C96, 0xFFFFFF}) {
      const u64 first_word = kernels::square(6, stretch << stretch_log) / 64 /
                             (words / 16 * sixteenths) * (words / 16 * sixteenths);
      const kernels::UnitBits window =
          words_unit(kernels::Walk::gray, 6, first_word, first_word + words / 16 * sixteenths);
      if (kernels::cuda::usable_memory(gpu) < 8 * window.word_count()) continue;

      std::map<u64, u64> expected;
      u64 inside = 0;
      kernels::walk_gray_plainly(6, stretch, stretch_log, [&](u64 square) {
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
      CHECK(kernels::cuda::walk_gray_stretch(gpu, window, stretch << stretch_log,
                                             kernels::bit(stretch_log), control) == inside);
      CHECK(std::ranges::all_of(probes, [&](const kernels::Probe& probe) {
        return probe.word == expected[probe.index];
      }));
    }
  }
}

}  // namespace matsq::test
