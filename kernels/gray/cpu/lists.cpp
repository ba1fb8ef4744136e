// Makes the lists of lists.hpp: each pair and each tail is packed as block.hpp wants it, and put in
// its place by a counting sort.
#include "gray/cpu/lists.hpp"

#include <numeric>

namespace matsq::kernels::gray {
namespace {

constexpr u32 widest_vector = 16;

struct Keyed {
  u32 key;
  u32 value;
};

/// `parts` has the rows of Q and then those of R.
Keyed pair_by_product(int n, u32 parts) {
  const int m = n - 2;
  const u32 q = (parts & low_bits(m)) << 2 | ((parts >> m) & low_bits(m)) << (n + 2);
  const u32 r = parts >> (2 * m);
  u64 matrix = q;
  for (int i = 0; i < m; ++i) matrix |= u64{(r >> (2 * i)) & 3} << (n * (i + 2));
  const u64 products = square(n, matrix);  // [QR 0; 0 RQ]
  u32 rq = 0;
  for (int i = 0; i < m; ++i) rq |= (row_of(n, products, i + 2) >> 2) << (m * i);
  const auto qr = static_cast<u32>(products & low_bits(2 * n));
  return {rq, qr | q | r << (2 * n)};
}

Keyed tail_by_square(int n, u32 s) {
  const int m = n - 2;
  const auto squared = static_cast<u32>(square(m, s));
  u32 tail = 0;
  for (int i = 0; i < m; ++i) {
    const auto row = static_cast<u32>(row_of(m, s, i));
    tail |= ((row & 3) | (row >> 2) << 8) << (2 * i);
  }
  return {squared, tail};
}

/// Sorts entry(n, 0), ..., entry(n, count - 1) into `values`. Returns where each key starts.
std::vector<u32> sort_by_key(int n, u32 count, Keyed (*entry)(int, u32), std::vector<u32>& values) {
  std::vector<Keyed> entries(count);
  std::vector<u32> starts(bit(corner_log(n)) + 1);
  for (u32 i = 0; i < count; ++i) {
    entries[i] = entry(n, i);
    ++starts[entries[i].key];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  values.resize(count);
  for (const auto& [key, value] : entries) values[--starts[key]] = value;
  return starts;
}

}  // namespace

const CornerLists& CornerLists::of_size(int n) {
  return *with_size<max_n, least_corner_size>(n, [n](auto /*size*/) {
    static const CornerLists lists(n);  // one for each type of `size`
    return &lists;
  });
}

CornerLists::CornerLists(int n) {
  const u32 corners = bit(corner_log(n));
  const u32 pair_count = bit(4 * (n - 2));
  first_tail_ = sort_by_key(n, corners, tail_by_square, tails_);
  const std::vector<u32> first_pair = sort_by_key(n, pair_count, pair_by_product, pairs_);
  pairs_.resize(pair_count + widest_vector);
  for (u32 product = 0; product < corners; ++product) {
    if (first_pair[product] != first_pair[product + 1]) {
      runs_.push_back({product, first_pair[product]});
    }
  }
  runs_.push_back({corners, pair_count});
}

void CornerLists::list_blocks(u32 corner, std::vector<Rectangle>& list) const {
  list.resize(runs_.size());
  Rectangle* next = list.data();
  for (const Run* run = runs_.data(); run != &runs_.back(); ++run) {
    const u32 first_tail = first_tail_[corner ^ run->product];
    const u32 end_tail = first_tail_[(corner ^ run->product) + 1];
    *next = {run->first_pair, run[1].first_pair, first_tail, end_tail};
    next += static_cast<int>(first_tail != end_tail);  // a branch would be a toss of a coin
  }
  list.resize(next - list.data());
}

}  // namespace matsq::kernels::gray
