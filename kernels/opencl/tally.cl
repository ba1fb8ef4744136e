// Sums over a work-group, and the tally of a table. Every kernel takes `sums` first, and adds to
// the entry of its work-group.

/// Every thread of the group calls this, once.
MATSQ_INLINE void add_over_group(__global u64* sums, __local ulong4* scratch, struct Tally own) {
  const u32 thread = get_local_id(0);
  scratch[thread] = (ulong4)(own.matrices, own.squares, own.invertible_squares, own.digest);
  for (u32 distance = GROUP / 2; distance > 0; distance /= 2) {
    barrier(CLK_LOCAL_MEM_FENCE);
    if (thread < distance) scratch[thread] += scratch[thread + distance];
  }
  if (thread == 0) vstore4(vload4(get_group_id(0), sums) + scratch[0], get_group_id(0), sums);
}

#if CHIP_BYTES == 0
/// A run of words shares one elimination.
#define RUN (plane_words(N) < 16 ? plane_words(N) : 16)

/// Tallies `count` words of one plane, from word `index` of the bitset.
MATSQ_INLINE void tally_run(struct Tally* tally, __global const u64* words, u64 index, u32 count) {
  const struct Plane plane = plane_of_word(N, index);
  for (u32 i = 0; i < count; ++i) tally_word(N, tally, plane, index + i, words[i]);
}

/// Words begin, ..., end - 1 of the bitset, a run for each thread. The table starts at word
/// `first`.
KERNEL tally_table(__global u64* sums, __global const u64* table, u64 first, u64 begin, u64 end) {
  __local ulong4 scratch[GROUP];
  struct Tally own = {0, 0, 0, 0};
  const u64 start = (begin / RUN + get_global_id(0)) * RUN;
  const u64 from = max(start, begin);
  if (from < end) tally_run(&own, table + (from - first), from, min(start + RUN, end) - from);
  add_over_group(sums, scratch, own);
}
#endif
