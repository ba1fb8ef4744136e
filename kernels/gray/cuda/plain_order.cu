// The plain kernel: the design of matsq in its simplest form, which `--order plain` runs.
//
// Problem. Count the n x n matrices over GF(2) that are squares. A matrix is a word of n^2 bits, so
// the squares are a set of numbers, and fit a bitset of 2^(n^2) bits: 8 GiB at n = 6.
//
// Strategy. Square every matrix, and set the bit of its square.
//   1. The matrices are cut into blocks of 512 that differ only in their first nine entries.
//   2. A thread squares the first matrix of a block, and reaches the others by a Gray code, which
//      flips one entry at a time. If E is that entry, (A + E)^2 = A^2 + EA + AE + E^2, and each
//      term is a shift and a mask (Miller, "Counting Matrices That are Squares", section 2).
//      That is walk_gray(). gray/plain_walk.hpp has it in ten lines.
//   3. All threads set bits in one table in global memory, by atomic OR. If the bitset does not
//      fit, the table is a window of it, and the walk is repeated for each window.
//   4. A reduction adds up how many matrices were visited, which must come to 2^(n^2). A second
//      kernel, cuda/tally.cu, counts the bits that are set, and the invertible matrices among them.
//
// Nearly every atomic misses the cache. The default order, in gray/corner.h, avoids that.
#include "cuda/atomics.cuh"
#include "cuda/reduce.cuh"
#include "gray/cuda/kernels.hpp"
#include "gray/unrolled_walk.hpp"

namespace matsq::kernels::gray {
namespace {

using cuda::thread_block_size;

/// With the whole bitset for a window, no square needs a test of its range. The known-answer run
/// reaches that form with a small window which holds all squares of its block.
template <int N, bool WholeBitset>
__global__ __launch_bounds__(thread_block_size) void walk_gray_blocks(WindowArguments arguments) {
  using Position = std::conditional_t<N * N <= 32, u32, u64>;
  const u32 threads = cuda::threads_of_grid();
  // The subtraction is then made once, in the address.
  const u64 origin = WholeBitset ? 0 : arguments.first;
  u64* const table = arguments.table - (arguments.first - origin) / 64;
  u32 visited = 0;
  for (u32 block = cuda::thread_in_grid(); block < arguments.block_count; block += threads) {
    walk_gray<N>(arguments.first_block + block, thread_steps_log(N), [&](u64 square) {
      const auto position = static_cast<Position>(square - origin);
      if (!WholeBitset && position > static_cast<Position>(arguments.span)) return;
      cuda::set_bit(table, position);
      ++visited;
    });
  }
  cuda::write_visits(visited, arguments.partials);
}

}  // namespace

cuda::Kernel<WindowArguments> window_kernel(int n, bool whole_bitset) {
  if (whole_bitset && n == 5) return {walk_gray_blocks<5, true>};
  if (whole_bitset && n == 6) return {walk_gray_blocks<6, true>};
  return with_size<max_n>(n, [](auto size) {
    return cuda::Kernel<WindowArguments>{walk_gray_blocks<decltype(size)::value, false>};
  });
}

}  // namespace matsq::kernels::gray
