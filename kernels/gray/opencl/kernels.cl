// Both orders of method gray for OpenCL. The plain order is cuda/plain_order.cu without its tuning.
// The corner order is shared_memory/passes.h, as on CUDA, with its table in local memory.

#if SHARED_BYTES == 0
/// The plain order: each thread walks one block, into the window of bits first, ..., first + span.
/// The size is an argument, so that one build serves all. Memory is the bound here, not arithmetic.
KERNEL walk_window(__global u64* sums, int n, __global u64* table, u64 first, u64 span,
                   u64 first_block, u32 block_count) {
  __local ulong4 scratch[GROUP];
  struct Tally own = {0, 0, 0, 0};
  const u32 steps = get_global_id(0) < block_count ? 1U << thread_steps_log(n) : 0;
  u64 a = (first_block + get_global_id(0)) << thread_steps_log(n);
  u64 b = square(n, a);
  for (u32 step = 1; step <= steps; ++step) {
    if (b - first <= span) {
      set_bit(table, b - first);
      ++own.matrices;
    }
    const int entry = lowest_one(step);
    b ^= change_of_square(n, a, entry / n, entry % n);
    a ^= bit(entry);
  }
  add_over_group(sums, scratch, own);
}
#else
// Whole corners have a kernel without the test of a range. The reduction takes the table's place.
#define CORNER_KERNEL(name, is_cut)                                                               \
  KERNEL name(__global u64* sums, __global const struct Family* families,                         \
              __global const struct Tail* tails, __global const u32* tails_by_square,             \
              __global struct Workspace* workspaces, __global u32* corners_taken,                 \
              __global u64* kept_words, u32 family_count, u32 first_corner, u32 corners,          \
              u32 most_taken, u32 first_word, u32 end_word, u32 keeps_words) {                    \
    __local ulong4 table[SHARED_BYTES / sizeof(ulong4)];                                          \
    const struct CornerParameters launch = {families,     tails,         tails_by_square,         \
                                            workspaces,   corners_taken, kept_words,              \
                                            family_count, first_corner,  corners,                 \
                                            most_taken,   first_word,    end_word,                \
                                            keeps_words};                                         \
    const struct ThreadIndex index = {get_local_id(0), GROUP, get_group_id(0)};                   \
    add_over_group(sums, table,                                                                   \
                   walk_taken_corners(launch, index, (__local u32*)table, SHARED_BYTES, is_cut)); \
  }

CORNER_KERNEL(walk_whole_corners, false)
CORNER_KERNEL(walk_cut_corners, true)
#endif
