#include "gray/cpu.hpp"

#include "gray/gray.hpp"
#include "gray/unrolled_walk.hpp"

namespace matsq::kernels {

u64 cpu::walk_gray_blocks(Window& window, u64 first, u64 blocks, u64 stride, int threads,
                          Control& control) {
  return with_size<max_gray_size>(window.unit().shape.n, [&](auto size) {
    constexpr int n = decltype(size)::value;
    return window.fill(blocks, threads, control, [&](u64 i, auto& visit) {
      walk_gray<n>((first + i * stride) % gray_block_count(n), gray_block_log(n), visit);
    });
  });
}

std::unique_ptr<Worker> gray::on_cpu(const cpu::Cores& cores) {
  return cpu::make_worker([cores](const UnitBits& unit, Control& control) {
    cpu::Window window(unit);
    const u64 blocks = unit.block_count(gray_block_count(unit.shape.n));
    const u64 matrices =
        walk_gray_blocks(window, unit.first_block, blocks, 1, cores.threads, control);
    return Tally{matrices, 0, 0, 0} + window.tally(cores.set.tally_words, cores.threads, control);
  });
}

}  // namespace matsq::kernels
