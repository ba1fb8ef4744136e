// The known answers of method sliced. Each shape has kernels of its own, so a device must get a
// slice of the job's shape right, and all of n = 4. Where that is quick, the roots that it should
// have visited are found by trial, without the search.
#include "sliced/plain.hpp"

#include <array>
#include <future>

#include "sliced/search.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels::sliced {
namespace {

/// Fills in the first m rows above given last rows. Column j of the last rows of A^2 depends only
/// on those, and on column j of the first rows, so each column is tried by itself.
class ColumnTrials {
 public:
  ColumnTrials(Shape shape, u64 wanted, u64 last_rows) : shape_(shape), last_rows_(last_rows) {
    const u64 missing = wanted ^ square(shape.n, last_rows);
    const u64 mask = first_column_mask(shape.n);
    std::array<u64, 32> adds{};  // what each column above adds to its column of the square
    for (u32 above = 1; above < bit(shape.m); ++above) {
      adds[above] = adds[above & (above - 1)] ^ ((last_rows >> lowest_one(above)) & mask);
    }
    for (int j = 0; j < shape.n; ++j) {
      for (u32 above = 0; above < bit(shape.m); ++above) {
        fits_[j] |= static_cast<u32>(adds[above] == ((missing >> j) & mask)) << above;
      }
      if (fits_[j] == 0) return;
    }
    all_fit_ = true;
  }

  template <class Found>
  void for_each_root(const Found& found, int j = 0, u64 first_rows = 0) const {
    if (j == shape_.n) {
      found(first_rows | last_rows_);
      return;
    }
    for (u32 rest = all_fit_ ? fits_[j] : 0; rest != 0; rest &= rest - 1) {
      u64 column = 0;
      for (int i = 0; i < shape_.m; ++i) {
        column |= u64((lowest_one(rest) >> i) & 1) << (i * shape_.n + j);
      }
      for_each_root(found, j + 1, first_rows | column);
    }
  }

 private:
  Shape shape_;
  u64 last_rows_;
  std::array<u32, max_size> fits_{};
  bool all_fit_ = false;
};

template <class AnyShape>
PlainBits square_found_roots_of(AnyShape shape, const UnitBits& unit) {
  PlainBits bits{std::vector<u64>(unit.word_count())};
  // The bits of n = 8 outgrow the cache. Set in a loop of their own, many are fetched at once.
  constexpr std::size_t most_waiting = 1024;
  std::vector<u64> waiting;
  const auto record_waiting = [&] {
    for (const u64 matrix : waiting) record(unit, matrix, bits);
    waiting.clear();
  };
  for (u64 slice = 0; slice < unit.slice_count(); ++slice) {
    const Matrix8x8 target = slice_target(shape, unit.first_slice() + slice);
    for (const Stem& stem : stems_of(unit.shape)) {
      for_each_patch(shape, stem, target, unit.portions, [&](const Patch& patch) {
        for (u32 choice = 0; choice < bit(patch_log(shape, patch)); ++choice) {
          const Matrix8x8 found = square_in_patch(shape, patch, choice);
          waiting.push_back(pack_rows(shape.n, found, shape.n));
          if (waiting.size() == most_waiting) record_waiting();
        }
      });
    }
  }
  record_waiting();
  return bits;
}

/// The same as square_found_roots(), with a thread for each quarter of the portions.
PlainBits square_found_roots_in_quarters(const UnitBits& unit) {
  constexpr u32 quarter = portion_count / 4;
  std::vector<std::future<PlainBits>> parts;
  for (u32 begin = 0; begin < portion_count; begin += quarter) {
    UnitBits part = unit;
    part.portions = {begin, begin + quarter};
    parts.push_back(std::async(square_found_roots, part));
  }
  PlainBits all{std::vector<u64>(unit.word_count())};
  for (std::future<PlainBits>& part : parts) {
    const PlainBits bits = part.get();
    all.matrices += bits.matrices;
    for (std::size_t i = 0; i < all.words.size(); ++i) all.words[i] |= bits.words[i];
  }
  return all;
}

/// By the most independent way that is quick.
Tally tally_slice_plainly(const UnitBits& unit) {
  constexpr int most_tried_entries = 18;
  constexpr int largest_slice_for_one_thread = 21;
  if (unit.shape.n * unit.shape.k <= most_tried_entries) {
    return tally_plainly(unit, square_tried_roots(unit));
  }
  const bool is_large = slice_log(unit.shape) > largest_slice_for_one_thread;
  return tally_plainly(unit,
                       is_large ? square_found_roots_in_quarters(unit) : square_found_roots(unit));
}

u64 typical_square(int n) { return square(n, typical_number & low_bits(n * n)); }

KnownAnswer all_of_quick_size() {
  return {whole_unit({quick_size, default_fixed_rows(quick_size)}), tally_every_square};
}

}  // namespace

PlainBits square_tried_roots(const UnitBits& unit) {
  const Shape shape = unit.shape;
  const int log = slice_log(shape);
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 slice = 0; slice < unit.slice_count(); ++slice) {
    for (u64 last_rows = 0; last_rows < bit(shape.n * shape.k); ++last_rows) {
      ColumnTrials(shape, (unit.first_slice() + slice) << log, last_rows << log)
          .for_each_root([&](u64 root) { record(unit, square(shape.n, root), bits); });
    }
  }
  return bits;
}

PlainBits square_found_roots(const UnitBits& unit) {
  // A slice of n = 8 has 2^24 roots. With constant loops they take a quarter of the time.
  return with_shape<FixedShape<8, 5>>(
      unit.shape, [&](auto shape) { return square_found_roots_of(shape, unit); });
}

u64 typical_slice(Shape shape) { return typical_square(shape.n) >> slice_log(shape); }

Grain grain(Shape shape) {
  const u64 words = slices_unit(shape, 0, 1).word_count();
  return {words, words};
}

UnitBits sample(Shape shape, u64 matrices) {
  const u64 slices = std::max<u64>(1, matrices >> slice_log(shape));
  return slices_unit(shape, typical_slice(shape) / slices * slices, slices);
}

std::vector<KnownAnswer> known_answers(Shape shape, const Powers& /*powers*/) {
  constexpr int largest_quick_slice = 24;
  std::vector<KnownAnswer> answers{all_of_quick_size()};
  // Each shape has kernels of its own.
  if (shape.n <= quick_size || slice_log(shape) > largest_quick_slice) return answers;
  UnitBits slice = slices_unit(shape, typical_slice(shape), 1);
  answers.push_back({slice, tally_slice_plainly});
  // On a GPU, a slice that is too heavy for one thread block has other kernels again.
  if (shape.n == 7 && shape.k == default_fixed_rows(7)) {
    slice.takes_whole_gpu = true;
    answers.push_back({slice, tally_slice_plainly, true});
  }
  return answers;
}

std::vector<KnownAnswer> known_answers_for_bits(Shape shape) {
  std::vector<KnownAnswer> answers{all_of_quick_size()};
  const u64 matrix = typical_square(shape.n);
  answers.push_back({{shape, matrix, matrix}, tally_slice_plainly});
  if (shape.n <= quick_size) return answers;
  // A slice that lacks a word runs the same kernels as one bit does, and checks far more of them.
  UnitBits cut = slices_unit(shape, typical_slice(shape), 1);
  cut.first += 64;
  answers.push_back({cut, tally_slice_plainly});
  return answers;
}

}  // namespace matsq::kernels::sliced
