// Hands the blocks of the plain order to a team of threads, each of which runs unrolled_walk.hpp,
// and tallies the window afterwards.
#include "gray/cpu/plain_order.hpp"

#include "gray/gray.hpp"
#include "gray/unrolled_walk.hpp"

namespace matsq::kernels::gray {

u64 walk_into(cpu::Window& window, u64 first, u64 blocks, u64 stride, int threads,
              Control& control) {
  return with_size<max_n>(window.unit().shape.n, [&](auto size) {
    constexpr int n = decltype(size)::value;
    return window.fill(blocks, threads, control, [&](u64 i, auto& visit) {
      walk_gray<n>((first + i * stride) % block_count(n), block_log(n), visit);
    });
  });
}

Tally walk_window(const cpu::Cores& cores, const UnitBits& unit, Control& control) {
  cpu::Window window(unit);
  if (unit.has_all_pieces()) window.map_pages(cores.threads, control);
  const u64 blocks = unit.piece_count(block_count(unit.shape.n));
  const u64 matrices = walk_into(window, unit.first_piece, blocks, 1, cores.threads, control);
  return Tally{matrices, 0, 0, 0} + window.tally(cores.set.tally_words, cores.threads, control);
}

std::unique_ptr<Worker> plain_order::on_cpu(const cpu::Cores& cores) {
  return make_timed_worker([cores](const UnitBits& unit, Control& control) {
    return walk_window(cores, unit, control);
  });
}

}  // namespace matsq::kernels::gray
