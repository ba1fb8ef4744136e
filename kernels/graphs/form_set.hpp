// A set of canonical forms that threads fill together, within a limit of memory. Their hash divides
// the forms into parts. When the memory is full the last part is dropped, and left to another pass.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "cpu/table.hpp"
#include "graphs/graph.hpp"

namespace matsq::kernels::graphs {

class FormSet {
 public:
  static constexpr int part_count = 64;

  /// What one thread has found since it last came to the set.
  class Batch {
   public:
    void add(Graph form, u32 weight) {
      const u64 hash = hash_of(form);
      parts_[hash % part_count].push_back({form, static_cast<u32>(hash >> 32), weight});
    }

   private:
    friend FormSet;
    struct Entry {
      Graph form;
      u32 hash;
      u32 weight;
    };
    std::array<std::vector<Entry>, part_count> parts_;
  };

  /// It keeps parts first_part, ..., end_part() - 1.
  FormSet(int first_part, u64 memory_bytes)
      : first_part_(first_part), memory_bytes_(std::max(memory_bytes, least_bytes)) {}

  /// Empties the batch.
  void take(Batch& batch);

  int end_part() const { return end_part_; }

  /// How many parts it will still hold at the end, if so large a share of the roots has been seen,
  /// and new forms keep coming at the same rate.
  double parts_expected_to_fit(double share_seen) const {
    const double final_bytes = static_cast<double>(used_bytes_) / share_seen;
    const double share_that_fits = static_cast<double>(memory_bytes_) / final_bytes;
    return (end_part_ - first_part_) * std::min(1.0, share_that_fits);
  }

  // These two are for when the threads have ended.
  u64 total_weight() const;
  /// Empties the set, part by part, so that it needs little more memory.
  void move_forms_to(std::vector<Graph>& forms);

 private:
  static constexpr u64 page_words = 512;
  /// A page for each part is granted whatever the limit.
  static constexpr u64 least_bytes = 8 * page_words * part_count;

  /// Open addressing. A slot holds its form plus 1, or 0: no form here has all 64 edges.
  struct alignas(64) Part {
    std::mutex mutex;
    std::unique_ptr<cpu::Table> slots;
    u64 forms = 0;
    u64 weight = 0;
  };

  static u64 hash_of(Graph form) {
    form = (form ^ form >> 31) * 0x9E3779B97F4A7C15;
    form = (form ^ form >> 29) * 0xBF58476D1CE4E5B9;
    return form ^ form >> 32;
  }

  // The caller holds the part's lock.
  void insert(int index, const std::vector<Batch::Entry>& entries);
  bool grow(int index);
  bool make_room(int index, u64 bytes);
  void release(Part& part);

  std::array<Part, part_count> parts_;
  int first_part_;
  std::atomic<int> end_part_{part_count};
  u64 memory_bytes_;
  std::atomic<u64> used_bytes_{0};
};

}  // namespace matsq::kernels::graphs
