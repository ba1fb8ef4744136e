// The forms of a part lie in a hash table with buckets of one cache line, since a look-up costs
// mostly its wait for memory.
#include "graphs/form_set.hpp"

#include <span>
#include <utility>

namespace matsq::kernels::graphs {
namespace {

/// One cache line, which fills from the front.
constexpr u64 bucket_slots = 8;

/// Rises with the hash, so that growing copies a table in order.
u64 home_of(u32 hash, u64 slots) { return (hash * slots >> 32) / bucket_slots * bucket_slots; }

/// Returns 1 if the value is new. Only a full bucket takes a branch.
u64 put(std::span<u64> slots, u32 hash, u64 value) {
  for (u64 start = home_of(hash, slots.size());; start = (start + bucket_slots) % slots.size()) {
    u64 others = 0;
    u64 goes_on = 1;
    MATSQ_UNROLL_EVERYWHERE
    for (const u64 slot : slots.subspan(start).first<bucket_slots>()) {
      goes_on &= static_cast<u64>(slot != 0) & static_cast<u64>(slot != value);
      others += goes_on;
    }
    if (others < bucket_slots) return std::exchange(slots[start + others], value) == 0 ? 1 : 0;
  }
}

std::span<u64> span_of(const std::unique_ptr<cpu::Table>& table) {
  return table ? std::span(table->data(), table->size()) : std::span<u64>();
}

}  // namespace

void FormSet::take(Batch& batch) {
  // First the parts that no other thread is in, since one that grows stays locked for long.
  for (const bool waits : {false, true}) {
    for (int i = 0; i < part_count; ++i) {
      std::vector<Batch::Entry>& entries = batch.parts_[i];
      if (i < first_part_ || i >= end_part_) entries.clear();
      if (entries.empty()) continue;
      std::unique_lock lock(parts_[i].mutex, std::try_to_lock);
      if (!lock && !waits) continue;
      if (!lock) lock.lock();
      if (i < end_part_) insert(i, entries);
      entries.clear();
    }
  }
}

void FormSet::insert(int index, const std::vector<Batch::Entry>& entries) {
  Part& part = parts_[index];
  std::span<u64> slots = span_of(part.slots);
  // All at once would be more than a core keeps track of.
  constexpr std::size_t ahead = 12;
  for (std::size_t i = 0; i < entries.size() + ahead; ++i) {
    if (i < entries.size()) {
      const u64 home = home_of(entries[i].hash, slots.size());
      __builtin_prefetch(slots.data() + home);
      if (home + bucket_slots < slots.size()) {
        __builtin_prefetch(slots.data() + home + bucket_slots);
      }
    }
    if (i < ahead) continue;
    const Batch::Entry& entry = entries[i - ahead];
    if (5 * part.forms >= 4 * slots.size()) {
      if (!grow(index)) return;
      slots = span_of(part.slots);
    }
    assert(entry.form + 1 != 0);
    const u64 is_new = put(slots, entry.hash, entry.form + 1);
    part.forms += is_new;
    part.weight += is_new * entry.weight;
  }
}

bool FormSet::grow(int index) {
  constexpr u64 huge_page_words = 512 * page_words;
  Part& part = parts_[index];
  const std::span<u64> old = span_of(part.slots);
  // Whole pages, so that the limit counts what the table really takes.
  const u64 wanted = old.size() * 3 / 2 + 1;
  const bool is_huge = 2 * wanted > huge_page_words;
  const u64 page = is_huge ? huge_page_words : page_words;
  const u64 words = divide_up(wanted, page) * page;
  if (!make_room(index, 8 * words)) return false;

  auto table = std::make_unique<cpu::Table>(
      words, is_huge ? cpu::Table::Pages::by_size : cpu::Table::Pages::small);
  table->clear();  // or each page would fault twice, to be read and to be written
  const std::span<u64> slots = span_of(table);
  for (const u64 value : old) {
    if (value != 0) put(slots, static_cast<u32>(hash_of(value - 1) >> 32), value);
  }
  release(part);
  part.slots = std::move(table);
  return true;
}

bool FormSet::make_room(int index, u64 bytes) {
  for (int last = part_count - 1; last >= index; --last) {
    for (u64 used = used_bytes_; used + bytes <= memory_bytes_;) {
      if (used_bytes_.compare_exchange_weak(used, used + bytes)) return true;
    }
    for (int end = end_part_; end > last && !end_part_.compare_exchange_weak(end, last);) {
    }
    // A thread that holds a lock waits only for later ones, so none can wait for ever.
    std::unique_lock lock(parts_[last].mutex, std::defer_lock);
    if (last > index) lock.lock();
    release(parts_[last]);
  }
  return false;
}

void FormSet::release(Part& part) {
  const u64 bytes = span_of(part.slots).size_bytes();
  part.slots.reset();
  used_bytes_ -= bytes;
}

u64 FormSet::total_weight() const {
  u64 weight = 0;
  for (int i = first_part_; i < end_part_; ++i) weight += parts_[i].weight;
  return weight;
}

void FormSet::move_forms_to(std::vector<Graph>& forms) {
  u64 count = forms.size();
  for (int i = first_part_; i < end_part_; ++i) count += parts_[i].forms;
  forms.reserve(count);
  for (int i = first_part_; i < end_part_; ++i) {
    for (const u64 value : span_of(parts_[i].slots)) {
      if (value != 0) forms.push_back(value - 1);
    }
    release(parts_[i]);
  }
}

}  // namespace matsq::kernels::graphs
