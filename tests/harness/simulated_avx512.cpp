// Lets a machine without AVX-512 test that path's source, though not its machine code: the compiler
// splits the wide vectors, and plain code replaces the intrinsics.
#include "cpu/tally_loops.hpp"
#include "harness/tested_worker.hpp"
#include "sliced/cpu/sweeping_loops.hpp"

namespace matsq::test {
namespace {

struct SimulatedAvx512 {
  using Lanes [[gnu::vector_size(64)]] = u32;
  using Words [[gnu::vector_size(64)]] = u64;
  using Shorts [[gnu::vector_size(64)]] = u16;
  using Bytes [[gnu::vector_size(64)]] = u8;

  static Lanes one_shifted_by(const Lanes& counts) {
    return counts < 32 ? (Lanes{} + 1) << (counts % 32) : Lanes{};
  }
  static Words select_bits(const Words& mask, const Words& a, const Words& b) {
    return (a & mask) | (b & ~mask);
  }
  [[gnu::noinline]] static Bytes look_up(const Bytes& table, const Bytes& index) {
    Bytes found{};
    for (int i = 0; i < 64; ++i) found[i] = index[i] < 128 ? table[i / 16 * 16 + index[i] % 16] : 0;
    return found;
  }
};

}  // namespace

namespace cpu = kernels::cpu;

kernels::Tally tally_with_simulated_avx512(int n, const u64* words, u64 first, u64 count) {
  return cpu::tally_by_tiles<SimulatedAvx512, cpu::tally_portably>(n, words, first, count);
}

std::unique_ptr<kernels::Worker> slice_worker_with_simulated_avx512() {
  return kernels::sliced::make_slice_worker(
      kernels::sliced::sweep_slice<SimulatedAvx512,
                                   kernels::sliced::walk_slice<cpu::Vectors::portable>>,
      tally_with_simulated_avx512);
}

}  // namespace matsq::test
