#include "cpu/table.hpp"

#include <sys/mman.h>

#include <cstring>
#include <memory>
#include <string>

#include "common/worker.hpp"

namespace matsq::kernels::cpu {
namespace {

constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;
/// From here on a table outgrows the first-level TLB on small pages.
constexpr std::size_t huge_from_bytes = std::size_t{256} << 10;

}  // namespace

Table::Table(u64 words, Pages pages) : words_(words) {
  const bool huge = pages == Pages::by_size && words * 8 >= huge_from_bytes;
  const std::size_t alignment = huge ? huge_page_bytes : 64;
  const std::size_t bytes = (words * 8 + alignment - 1) / alignment * alignment;
  mapped_bytes_ = bytes + alignment;
  mapping_ =
      mmap(nullptr, mapped_bytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping_ == MAP_FAILED) {
    throw DeviceError("no memory for a table of " + std::to_string(bytes >> 20) +
                      " MiB; give a smaller --memory");
  }
  void* start = mapping_;
  std::size_t room = mapped_bytes_;
  data_ = static_cast<u64*>(std::align(alignment, bytes, start, room));
#ifdef MADV_HUGEPAGE
  madvise(data_, bytes, huge ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);  // only advice
#endif
}

Table::~Table() { munmap(mapping_, mapped_bytes_); }

void Table::clear() { std::memset(data_, 0, words_ * 8); }

}  // namespace matsq::kernels::cpu
