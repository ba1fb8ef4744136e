#include "simulator/grid.hpp"

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <iostream>
#include <mutex>
#include <numeric>
#include <utility>
#include <vector>

#include "cuda/shared_memory.cuh"
#include "simulator/fibre.hpp"

dim3 threadIdx, blockIdx, blockDim, gridDim;  // NOLINT(readability-identifier-naming)

namespace matsq::simulator {
namespace {

enum class State { running, at_warp, at_block, ended };

struct Thread {
  Fibre fibre;
  State state = State::ended;
};

/// Shared memory is static, so one kernel runs at a time, whatever the number of devices.
std::mutex one_kernel;
std::deque<Thread> threads;
Thread* current_thread = nullptr;
LaneValues brought;
LaneValues met;
std::uint64_t* bits_of_warp = nullptr;
WarpLoad warp_load;
std::vector<std::uint32_t> dynamic_shared;

unsigned count_in(State state, unsigned first, unsigned count) {
  return std::count_if(threads.begin() + first, threads.begin() + first + count,
                       [=](const Thread& thread) { return thread.state == state; });
}

/// Runs a warp as far as it can go without the others, which shows up a missing barrier.
void run_warp(unsigned first) {
  for (;;) {
    for (threadIdx.x = first; threadIdx.x < first + warp_size; ++threadIdx.x) {
      current_thread = &threads[threadIdx.x];
      current_thread->state = State::running;
      current_thread->fibre.resume();
      if (current_thread->fibre.has_ended()) current_thread->state = State::ended;
    }
    const unsigned meeting = count_in(State::at_warp, first, warp_size);
    if (meeting == 0) return;
    if (meeting != warp_size) report_misuse("a lane missed a shuffle or a vote of its warp");
    met = brought;
  }
}

void run_block(const std::function<void()>& body, std::uint64_t* bits_by_warp) {
  const unsigned warps = blockDim.x / warp_size;
  for (unsigned i = 0; i < blockDim.x; ++i) threads[i].fibre.start(body);
  for (unsigned round = blockIdx.x;; ++round) {
    for (unsigned i = 0; i < warps; ++i) {
      const unsigned warp = round % 2 == 0 ? i : warps - 1 - i;
      bits_of_warp = bits_by_warp + warp;
      run_warp(warp * warp_size);
    }
    const unsigned waiting = count_in(State::at_block, 0, blockDim.x);
    if (waiting == 0) return;
    if (waiting != blockDim.x) report_misuse("a thread missed a barrier of its block");
  }
}

void wait_as(State state) {
  current_thread->state = state;
  current_thread->fibre.yield();
}

}  // namespace

void report_misuse(const char* rule) {
  std::cerr << "GPU simulator: " << rule << '\n';
  std::abort();
}

const LaneValues& warp_exchange(unsigned mask, std::uint64_t value) {
  if (mask != ~0U) report_misuse("only whole warps can meet in this simulation");
  brought[threadIdx.x % warp_size] = value;
  wait_as(State::at_warp);
  return met;
}

void block_barrier() { wait_as(State::at_block); }

void count_bit_set() { ++*bits_of_warp; }

void run_grid(dim3 grid, dim3 block, std::size_t shared_bytes,
              const std::function<void()>& thread) {
  const std::lock_guard lock(one_kernel);
  if (threads.size() < block.x) threads.resize(block.x);
  dynamic_shared = std::vector<std::uint32_t>(shared_bytes / 4, 0xDEADBEEF);
  gridDim = grid;
  blockDim = block;
  const std::size_t warps = block.x / warp_size;
  std::vector<std::uint64_t> bits(warps * grid.x * grid.y);
  for (blockIdx.y = 0; blockIdx.y < grid.y; ++blockIdx.y) {
    for (blockIdx.x = 0; blockIdx.x < grid.x; ++blockIdx.x) {
      run_block(thread, &bits[(blockIdx.y * grid.x + blockIdx.x) * warps]);
    }
  }
  warp_load.busiest += static_cast<double>(std::ranges::max(bits));
  warp_load.mean +=
      std::accumulate(bits.begin(), bits.end(), 0.0) / static_cast<double>(bits.size());
}

WarpLoad take_warp_load() {
  const std::lock_guard lock(one_kernel);
  return std::exchange(warp_load, {});
}

}  // namespace matsq::simulator

matsq::u32* matsq::kernels::cuda::dynamic_shared_memory() {
  return simulator::dynamic_shared.data();
}
