// Lets a machine without AVX-512 test that path's source, though not its machine code: the compiler
// splits the wide vectors, and a loop stands in for the one intrinsic.
#include "cpu/sweeping_loops.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {
namespace {

struct SimulatedAvx512 {
  using Lanes [[gnu::vector_size(64)]] = u32;
  using Words [[gnu::vector_size(64)]] = u64;
  using Bytes [[gnu::vector_size(64)]] = u8;

  [[gnu::noinline]] static Bytes look_up(const Bytes& table, const Bytes& index) {
    Bytes found{};
    for (int i = 0; i < 64; ++i) found[i] = index[i] < 128 ? table[i / 16 * 16 + index[i] % 16] : 0;
    return found;
  }
};

}  // namespace

const kernels::cpu::InnerLoops& simulated_avx512_loops() {
  return kernels::cpu::sweeping_loops_for<SimulatedAvx512, kernels::cpu::portable_loops>;
}

}  // namespace matsq::test
