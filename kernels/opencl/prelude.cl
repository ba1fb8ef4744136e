// What the files named *.h take from common/portable.hpp. The host defines N, the size of the
// matrices, GROUP, the threads of a work-group, which is a power of two, and MATSQ_SLOW_ATOMICS.
typedef uint u32;
typedef ulong u64;
typedef uint Word;
typedef ulong Bits;

#define constexpr
#define MATSQ_INLINE static inline __attribute__((always_inline))
#define MATSQ_DEVICE MATSQ_INLINE
#define MATSQ_GLOBAL __global
#define MATSQ_CONSTANT __constant
#define MATSQ_UNROLL _Pragma("unroll")
#define MATSQ_UNROLL_EVERYWHERE MATSQ_UNROLL
#define KERNEL __kernel __attribute__((reqd_work_group_size(GROUP, 1, 1))) void

MATSQ_INLINE u64 bit(int position) { return (u64)1 << position; }
MATSQ_INLINE u64 low_bits(int count) { return count >= 64 ? ~(u64)0 : bit(count) - 1; }
MATSQ_INLINE int smaller(int a, int b) { return a < b ? a : b; }
MATSQ_INLINE int count_ones(u64 word) { return (int)popcount(word); }
MATSQ_INLINE int lowest_one_of_64(u64 word) { return count_ones(~word & (word - 1)); }
MATSQ_INLINE int lowest_one(u32 word) { return (int)popcount(~word & (word - 1)); }

/// OpenCL 1.2 has atomics of 32 bits only.
MATSQ_INLINE void set_bit(__global u64* table, u64 position) {
  atomic_or((volatile __global u32*)table + position / 32, 1U << (position % 32));
}
