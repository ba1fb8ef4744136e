#include "cpu/window.hpp"

namespace matsq::kernels::cpu {

void Window::map_pages(int threads, const Control& control) {
  sum_over_chunks(threads, table_.size(), control, [&](u64 begin, u64 count) {
    constexpr u64 page_words = 512;
    for (u64 i = begin; i < begin + count; i += page_words) table_.data()[i] = 0;
    return Tally{};
  });
}

Tally Window::tally(const std::function<TallyWords>& tally_words, int threads,
                    const Control& control) const {
  return sum_over_chunks(threads, table_.size(), control, [&](u64 begin, u64 count) {
    show_words(control, table_.data() + begin, unit_.first_word() + begin, count);
    if (control.is_walk_only) return Tally{};
    return tally_words(unit_.shape.n, table_.data() + begin, unit_.first_word() + begin, count);
  });
}

}  // namespace matsq::kernels::cpu
