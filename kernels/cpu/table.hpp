#pragma once

#include <cstddef>

#include "common/portable.hpp"

namespace matsq::kernels::cpu {

/// Words of zeros, on huge pages where the system has them and the table is large enough to gain.
class Table {
 public:
  enum class Pages { by_size, small };

  explicit Table(u64 words, Pages pages = Pages::by_size);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  ~Table();

  u64* data() const { return data_; }
  u64 size() const { return words_; }
  void clear();

 private:
  u64 words_;
  std::size_t mapped_bytes_;
  void* mapping_;
  u64* data_;
};

}  // namespace matsq::kernels::cpu
