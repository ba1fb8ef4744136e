#include "cuda/pipeline.hpp"

#include <algorithm>
#include <utility>

namespace matsq::kernels::cuda {

u64* Pipeline::clear_table(u64 words) {
  table_.fill_with_zeros(words, stream_);
  return table_.data();
}

void Pipeline::launch_tally(const UnitBits& unit, u64 offset) {
  const Kernel kernel = tally_kernel(unit.shape.n);
  const u64 useful = unit.word_count() / (u64{16} * thread_block_size) + 1;
  const auto thread_blocks =
      static_cast<u32>(std::min<u64>(resident_thread_blocks(kernel), useful));
  launch(kernel, thread_blocks, {table() + offset, unit.first_word(), unit.word_count(), nullptr});
}

Tally Pipeline::collect() {
  drain();
  launches_since_report_ = 0;
  return std::exchange(sum_, {});
}

bool Pipeline::report_now_and_then(Tally& sum, Control& control) {
  constexpr u64 launches_between_reports = 8;
  ++launches_since_report_;
  if (launches_since_report_ < launches_between_reports) return false;
  sum = sum + collect();
  control.visited = sum.matrices;
  return true;
}

Tally Pipeline::walk_in_launches(u64 pieces, u32 most, Control& control,
                                 const std::function<void(u64, u32)>& queue) {
  const u64 launches = divide_up(pieces, most);
  Tally sum{};
  for (u64 done = 1; done <= launches; ++done) {
    throw_if_stopped(control);
    const u64 first = scattered(done - 1, launches) * most;
    queue(first, static_cast<u32>(std::min<u64>(most, pieces - first)));
    if (!report_now_and_then(sum, control)) continue;
    control.walked = static_cast<double>(done) / static_cast<double>(launches);
  }
  return sum;
}

std::vector<u64> Pipeline::read_words(u64 offset, u64 count) const {
  std::vector<u64> words(count);
  table_.download(words, offset, stream_);
  return words;
}

void Pipeline::show_words(const UnitBits& unit, u64 offset, const Control& control) const {
  show_words_of(unit, control,
                [&](u64 i, std::span<u64> words) { table_.download(words, offset + i, stream_); });
}

Tally* Pipeline::reserve_partials(u64 count) {
  if (host_partials_.size() + count > partials_.capacity()) {
    drain();
    partials_.reserve(count * queue_depth);
  }
  const u64 used = host_partials_.size();
  host_partials_.resize(used + count);
  return partials_.data() + used;
}

void Pipeline::drain() {
  partials_.download(host_partials_, 0, stream_);
  for (const Tally& partial : host_partials_) sum_ = sum_ + partial;
  host_partials_.clear();
}

}  // namespace matsq::kernels::cuda
