// Both orders of method gray.

/// The plain order: each thread walks one block, into the window of bits first, ..., first + span.
KERNEL walk_window(__global u64* sums, __global u64* table, u64 first, u64 span, u64 first_block,
                   u32 block_count) {
  __local ulong4 scratch[GROUP];
  struct Tally own = {0, 0, 0, 0};
  const u32 steps = get_global_id(0) < block_count ? 1U << thread_steps_log(N) : 0;
  u64 a = (first_block + get_global_id(0)) << thread_steps_log(N);
  u64 b = square(N, a);
  for (u32 step = 1; step <= steps; ++step) {
    if (b - first <= span) {
      set_bit(table, b - first);
      ++own.matrices;
    }
    const int entry = lowest_one(step);
    b ^= change_of_square(N, a, entry / N, entry % N);
    a ^= bit(entry);
  }
  add_over_group(sums, scratch, own);
}

#if N >= 3
/// The corner order: each thread walks so many of the blocks begin, ..., end - 1.
KERNEL walk_batch(__global u64* sums, __global u64* table, __global const u32* pairs,
                  __global const u32* tails, __global const struct Rectangle* rectangles,
                  u32 first_rectangle, u32 rectangle_count, u32 position_mask, u32 first, u32 span,
                  u32 begin, u32 end, u32 each) {
  __local ulong4 scratch[GROUP];
  const struct BatchOnGpu batch = {
      table,           pairs,         tails, rectangles + first_rectangle,
      rectangle_count, position_mask, first, span};
  const u32 from = begin + get_global_id(0) * each;
  const u32 to = min(from + each, end);
  struct Tally own = {0, 0, 0, 0};
  own.matrices = span == low_bits(slot_shift(N)) ? walk_share(N, false, batch, from, to)
                                                 : walk_share(N, true, batch, from, to);
  add_over_group(sums, scratch, own);
}

KERNEL tally_batch(__global u64* sums, __global const u64* table, u32 words, u32 first_corner) {
  __local ulong4 scratch[GROUP];
  struct Tally own = {0, 0, 0, 0};
  const u32 word = get_global_id(0) * RUN;
  const u32 corner = first_corner + (word >> (slot_shift(N) - 6));
  if (word < words) tally_run(&own, table + word, word_in_bitset(N, corner, word), RUN);
  add_over_group(sums, scratch, own);
}
#endif
