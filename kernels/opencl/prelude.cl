// What the files named *.h take from common/portable.hpp and cuda/shared_memory.cuh. The host
// defines GROUP, the threads of a work-group, which is a power of two, and SHARED_BYTES, the size
// of a table in local memory, or 0.
typedef uint u32;
typedef ulong u64;
typedef ulong Bits;  // In C++ this is a template parameter.

#define constexpr
#define assert(condition)
#define MATSQ_INLINE static inline __attribute__((always_inline))
#define MATSQ_DEVICE MATSQ_INLINE
#define MATSQ_GLOBAL __global
#define MATSQ_LOCAL __local
#define MATSQ_ALIGNED(bytes) __attribute__((aligned(bytes)))
#define MATSQ_CONSTANT __constant
#define MATSQ_UNROLL _Pragma("unroll")
#define MATSQ_NO_UNROLL _Pragma("unroll 1")
#define MATSQ_UNROLL_EVERYWHERE MATSQ_UNROLL

// With the 32 lanes that Intel's compiler takes for its largest GPUs, the corner order spills.
#if defined(cl_intel_required_subgroup_size) && SHARED_BYTES > 0 && GROUP >= 256
#define LANES __attribute__((intel_reqd_sub_group_size(16)))
#else
#define LANES
#endif
#define KERNEL __kernel LANES __attribute__((reqd_work_group_size(GROUP, 1, 1))) void

MATSQ_INLINE u64 bit(int position) { return (u64)1 << position; }
MATSQ_INLINE u64 low_bits(int count) { return count >= 64 ? ~(u64)0 : bit(count) - 1; }
MATSQ_INLINE u32 rotated_right(u32 word, u32 places) { return rotate(word, 32 - places); }
MATSQ_INLINE int smaller(int a, int b) { return a < b ? a : b; }
MATSQ_INLINE int count_ones(u64 word) { return (int)popcount(word); }
MATSQ_INLINE int lowest_one_of_64(u64 word) { return count_ones(~word & (word - 1)); }
MATSQ_INLINE int lowest_one(u32 word) { return (int)popcount(~word & (word - 1)); }

/// OpenCL 1.2 has atomics of 32 bits only.
MATSQ_INLINE void set_bit(__global u64* table, u64 position) {
  atomic_or((volatile __global u32*)table + position / 32, 1U << (position % 32));
}

MATSQ_INLINE void block_barrier() { barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE); }
MATSQ_INLINE u32 atomic_add_shared(__local u32* sum, u32 term) { return atomic_add(sum, term); }
MATSQ_INLINE u32 atomic_add_global(__global u32* sum, u32 term) { return atomic_add(sum, term); }

MATSQ_INLINE void set_shared_bit(__local u32* table, u32 offset, u32 place) {
  __local u32* const word = (__local u32*)((__local char*)table + offset);
#if GROUP == 1  // as on a CPU, where atomics are slow
  *word |= 1U << (place % 32);
#else
  atomic_or(word, 1U << (place % 32));
#endif
}
