#include "simulator/memory.hpp"

#include <sys/mman.h>

#include <cstring>
#include <map>
#include <mutex>

#include "simulator/grid.hpp"
#include "simulator/machine.hpp"
#include "simulator/streams.hpp"

namespace matsq::simulator {
namespace {

/// Smaller blocks come from the heap, where AddressSanitizer guards them, and start as garbage.
/// Larger ones are mapped, and cost only the pages that are touched.
bool is_mapped(std::size_t bytes) {
  return bytes >= (in_place_of_kernels != nullptr ? 1U << 20 : 256U << 20);
}

struct Allocation {
  std::size_t bytes;
  int device;
};

std::mutex allocations_mutex;
std::map<const char*, Allocation, std::greater<>> allocations;

std::size_t free_bytes() {
  std::size_t free = machine().memory_bytes;
  for (const auto& [start, allocation] : allocations) {
    if (allocation.device == current_device()) free -= allocation.bytes;
  }
  return free;
}

void* allocate(std::size_t bytes) {
  const int garbage = in_place_of_kernels != nullptr ? 0 : 0xA5;
  if (!is_mapped(bytes)) return std::memset(new char[bytes], garbage, bytes);
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) return nullptr;
  madvise(memory, bytes, MADV_NOHUGEPAGE);
  return memory;
}

}  // namespace

void check_device_bytes(const void* memory, std::size_t bytes) {
  const std::lock_guard lock(allocations_mutex);
  const auto* first = static_cast<const char*>(memory);
  const auto found = allocations.lower_bound(first);
  if (found == allocations.end() || first + bytes > found->first + found->second.bytes ||
      found->second.device != current_device()) {
    report_misuse("a copy or a fill lies outside this device's memory");
  }
}

void fill_device_bytes(void* memory, int value, std::size_t bytes) {
  if (value == 0 && is_mapped(bytes) && madvise(memory, bytes, MADV_DONTNEED) == 0) return;
  std::memset(memory, value, bytes);
}

}  // namespace matsq::simulator

// NOLINTBEGIN(readability-identifier-naming): CUDA fixes these names.
cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
  using namespace matsq::simulator;
  if (const cudaError_t fault = begin_call(__func__)) return fault;
  const std::lock_guard lock(allocations_mutex);
  *free = free_bytes();
  *total = machine().memory_bytes;
  return cudaSuccess;
}

cudaError_t cudaMalloc(void** memory, std::size_t bytes) {
  using namespace matsq::simulator;
  if (const cudaError_t fault = begin_call(__func__)) return fault;
  const std::lock_guard lock(allocations_mutex);
  *memory = bytes <= free_bytes() ? allocate(bytes) : nullptr;
  if (*memory == nullptr) return cudaErrorMemoryAllocation;
  allocations[static_cast<char*>(*memory)] = {bytes, current_device()};
  usage().most_bytes = std::max(usage().most_bytes.load(), machine().memory_bytes - free_bytes());
  return cudaSuccess;
}

cudaError_t cudaFree(void* memory) {
  using namespace matsq::simulator;
  static_cast<void>(begin_call(__func__));
  std::unique_lock lock(allocations_mutex);
  const auto freed = allocations.extract(static_cast<char*>(memory));
  lock.unlock();
  if (!freed) report_misuse("cudaFree of what is not allocated");
  finish_streams(freed.mapped().device);  // as the real call does
  if (!is_mapped(freed.mapped().bytes)) {
    delete[] static_cast<char*>(memory);
  } else {
    munmap(memory, freed.mapped().bytes);
  }
  return cudaSuccess;
}
// NOLINTEND(readability-identifier-naming)
