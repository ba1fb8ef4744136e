// Method sliced at n = 5, 6 and 7. Atomics are fastest in shared memory. So a thread block takes
// one slice after another from a counter: it searches, walks the items into a table there, and
// tallies.
//
// The sizes differ in their tables: WholeTable for n = 5 and 6, and PassTables for n = 7. All
// threads call the members of these together, and need a barrier between walk() and the other two.
//   walk(space, target)     sets the bits of the listed patches, and returns this thread's visits
//   word(index)             gives a word of the slice
//   tally(own, first_word)  adds this thread's share of the slice's tally
#include "cuda/shared_memory.cuh"
#include "sliced/cuda/kernels.hpp"
#include "sliced/cuda/pass_tables.cuh"
#include "sliced/cuda/search.cuh"
#include "sliced/cuda/whole_table.cuh"

namespace matsq::kernels::sliced {
namespace {

/// Empties the lists, and returns the number of the next slice. That is past the last if none is
/// left, or if the launch has done its share.
__device__ __forceinline__ u32 take_slice(const SharedSliceArguments& arguments,
                                          const SearchSpace& space, u64 slice_bits) {
  u64& taken = space.sizes[SearchSpace::size_words - 1];
  if (threadIdx.x < SearchSpace::size_words - 1) space.sizes[threadIdx.x] = 0;
  if (threadIdx.x == 0) {
    SliceCounters& counters = *arguments.counters;
    const u64 work = cuda::add_atomically(&counters.work, slice_bits);
    taken = work < arguments.work_limit ? cuda::add_atomically(&counters.slices_taken, 1)
                                        : arguments.slice_count;
  }
  __syncthreads();
  return static_cast<u32>(taken);
}

/// The roots that a search by trace has listed; more than any limit if a list has overflowed.
__device__ __forceinline__ u64 listed_roots(const SearchSpace& space) {
  bool all_fit = true;
  MATSQ_UNROLL
  for (int level = 0; level < PassShape::k; ++level) {
    all_fit &= ListSize{*space.node_list(level).size}.fits(space.node_capacity);
  }
  u64 roots = 0;
  MATSQ_UNROLL
  for (int list = 0; list <= odd_long_list; ++list) {
    const ListSize size{*space.patch_list(list).size};
    all_fit &= size.fits(space.patch_capacity);
    roots +=
        size.items() << unrolled_item_log(PassShape{}, list == top_list ? top_list : long_list);
  }
  return all_fit ? roots : ~u64{0};
}

/// After the search of a slice of n = 7, counts its roots as work. If they are too many, it lists
/// the slice for the host and returns true.
__device__ __forceinline__ bool leave_if_heavy(const SharedSliceArguments& arguments,
                                               const SearchSpace& space, u64 slice) {
  constexpr u64 counted = bit(slice_log(PassShape{}));
  const u64 roots = listed_roots(space);
  const bool is_heavy = roots > arguments.most_roots;
  if (threadIdx.x == 0) {
    SliceCounters& counters = *arguments.counters;
    const u64 work = is_heavy ? arguments.most_roots : roots;
    if (work > counted) cuda::add_atomically(&counters.work, work - counted);
    if (is_heavy) arguments.heavy_slices[cuda::add_atomically(&counters.heavy_slices, 1)] = slice;
  }
  if (is_heavy) __syncthreads();  // the next slice empties the lists that were just read
  return is_heavy;
}

template <class Table>
__global__ __launch_bounds__(Table::threads, Table::thread_blocks)  //
    void walk_shared_slices(SharedSliceArguments arguments) {
  assert(blockDim.x == Table::threads);
  using Fixed = typename Table::Fixed;
  constexpr u64 slice_bits = bit(slice_log(Fixed{}));
  u64* const shared_table = reinterpret_cast<u64*>(cuda::dynamic_shared_memory());
  const Table table(shared_table, arguments.waiting);
  const SearchSpace space = arguments.space.neighbour(
      blockIdx.x, Table::has_passes ? odd_long_list + 1 : patch_lists(Fixed{}));

  cuda::ThreadTally own{};
  for (;;) {
    const u32 taken = take_slice(arguments, space, slice_bits);
    if (taken >= arguments.slice_count) break;
    const u64 slice = arguments.first_slice + taken;
    const Matrix8x8 target = slice_target(Fixed{}, slice);
    MATSQ_NO_UNROLL
    for (int level = 0; level <= Fixed::k; ++level) {
      search_level<Table::has_passes>(Fixed{}, space, {slice, 1, {}, true}, level,
                                      {threadIdx.x, Table::threads},
                                      [=](u32 /*slice*/) { return target; });
      __syncthreads();
    }

    if (Table::has_passes && leave_if_heavy(arguments, space, slice)) continue;
    own.matrices += table.walk(space, target);
    __syncthreads();

    const u64 first_word = slice * (slice_bits / 64);
    for (u32 i = threadIdx.x; i < arguments.probe_count; i += Table::threads) {
      Probe& probe = arguments.probes[i];
      const u64 index = probe.index - first_word;
      if (index < slice_bits / 64) probe.word = table.word(index);
    }
    table.tally(own, first_word);
  }
  // Some GPUs have no room beside the table, so the reduction takes its place.
  using Storage = cuda::SumStorage<Tally, Table::threads>;
  static_assert(sizeof(Storage) <= Table::bytes);
  cuda::write_partial<Table::threads>(own.widened(), arguments.partials,
                                      *reinterpret_cast<Storage*>(shared_table));
}

template <class Table>
cuda::Kernel<SharedSliceArguments> kernel_with() {
  return {walk_shared_slices<Table>, Table::threads, Table::bytes};
}

}  // namespace

std::optional<cuda::Kernel<SharedSliceArguments>> shared_slice_kernel(Shape shape,
                                                                      u64 shared_bytes) {
  if (shape.k != default_fixed_rows(shape.n)) return std::nullopt;
  if (shape.n == 5) return kernel_with<WholeTable<5>>();
  if (shape.n == 6) return kernel_with<WholeTable<6>>();
  if (shape.n != PassShape::n || shared_bytes < medium_shared_table) return std::nullopt;
  return shared_bytes >= large_shared_table ? kernel_with<PassTables<large_shared_table>>()
                                            : kernel_with<PassTables<medium_shared_table>>();
}

}  // namespace matsq::kernels::sliced
