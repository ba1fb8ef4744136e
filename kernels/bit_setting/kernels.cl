// The loops of loop.h for OpenCL.

#if SHARED_BYTES == 0
KERNEL set_bits(__global u64* sums, __global u64* table, u32 mask, u32 rounds) {
  __local ulong4 scratch[GROUP];
  const struct Tally own = {set_rounds(0, table, false, get_global_id(0), mask, rounds), 0, 0, 0};
  add_over_group(sums, scratch, own);
}
#else
KERNEL set_bits(__global u64* sums, u32 rounds) {
  __local ulong4 table[SHARED_BYTES / sizeof(ulong4)];
  add_over_group(sums, table,
                 fill_shared_table((__local u32*)table, SHARED_BYTES, get_local_id(0), GROUP,
                                   get_group_id(0), rounds));
}
#endif
