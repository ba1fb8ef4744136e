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

#if SHARED_BYTES == 0
/// Words begin, ..., end - 1 of the bitset. A thread has a run of them in one plane, which shares
/// one elimination. The table starts at word `first`.
KERNEL tally_table(__global u64* sums, int n, __global const u64* table, u64 first, u64 begin,
                   u64 end) {
  __local ulong4 scratch[GROUP];
  struct Tally own = {0, 0, 0, 0};
  const u64 run = min(plane_words(n), 16U);
  const u64 start = (begin & ~(run - 1)) + get_global_id(0) * run;
  const struct Plane plane = plane_of_word(n, start);
  for (u64 index = max(start, begin); index < min(start + run, end); ++index) {
    tally_word(n, &own, plane, index, table[index - first]);
  }
  add_over_group(sums, scratch, own);
}
#endif
