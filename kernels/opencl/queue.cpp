#include "opencl/queue.hpp"

#include <bit>
#include <utility>

namespace matsq::kernels::opencl {

Queue::Queue(const Gpu& gpu, const char* source)
    : gpu_(gpu), source_(source), device_(device_with_index(gpu.index)) {
  if (!gpu.problem.empty()) throw DeviceError(gpu.problem);
  throw_if_hung(Api::opencl, gpu.index);
  context_.reset(MATSQ_CL_MADE(clCreateContext, nullptr, 1, &device_, nullptr, nullptr));
  queue_.reset(
      MATSQ_CL_MADE(clCreateCommandQueue, context_.get(), device_, CL_QUEUE_PROFILING_ENABLE));
}

/// Some drivers crash if the process ends while they work.
Queue::~Queue() {
  try {
    wait();
  } catch (const DeviceError&) {
    pending_.clear();  // whoever used the device has heard of its failure, or no longer cares
  }
}

void Queue::begin_unit(int n, u32 chip_bytes) {
  throw_if_hung(Api::opencl, gpu_.index);
  use_program(n, chip_bytes);
  fill_with_zeros(sums_, most_groups * sizeof(Tally));
  groups_used_ = 0;
  matrices_queued_ = 0;
  restart_clock();
}

bool Queue::fits(const char* name, int n, u32 chip_bytes) {
  use_program(n, chip_bytes);
  const auto of_kernel = [&](cl_kernel_work_group_info what, auto value) {
    MATSQ_CL_CHECKED(clGetKernelWorkGroupInfo, kernel_named(name), device_, what, sizeof value,
                     &value, nullptr);
    return value;
  };
  const std::size_t most =
      std::max<std::size_t>(1, of_kernel(CL_KERNEL_WORK_GROUP_SIZE, std::size_t{}));
  // Mesa 22 allows larger groups than it says, and llvmpipe needs them to keep its loops short.
  if (most < group_threads() && !gpu_.has_short_loops) compile(n, chip_bytes, std::bit_floor(most));
  // It also counts a table twice, so the smallest is tried whatever a driver says.
  return chip_bytes == std::ranges::min(chip_tables) ||
         of_kernel(CL_KERNEL_LOCAL_MEM_SIZE, cl_ulong{}) <=
             device_info<cl_ulong>(device_, CL_DEVICE_LOCAL_MEM_SIZE);
}

const Buffer& Queue::clear_table(u64 words) {
  fill_with_zeros(table_, 8 * words);
  return table_;
}

void Queue::run_paced(u64 items, u64 matrices_each, u32 most, Control& control,
                      const std::function<void(u64, u32)>& queue) {
  constexpr std::chrono::duration<double> between_waits(0.05);
  constexpr double fewest_matrices = 1 << 16;
  for (u64 done = 0; done < items;) {
    throw_if_stopped(control);
    if (matrices_queued_ == 0) queued_since_ = Clock::now();
    const u64 count = std::min<u64>(
        {most, items - done, divide_up(matrices_a_wait_ - matrices_queued_, matrices_each)});
    queue(done, static_cast<u32>(count));
    done += count;
    matrices_queued_ += count * matrices_each;
    if (matrices_queued_ < matrices_a_wait_) continue;
    control.visited = collect().matrices;
    control.walked = static_cast<double>(done) / static_cast<double>(items);
    const double growth = std::min(4.0, between_waits / (Clock::now() - queued_since_));
    const auto walked = static_cast<double>(std::exchange(matrices_queued_, 0));
    matrices_a_wait_ = static_cast<u64>(std::max(fewest_matrices, walked * growth));
  }
}

void Queue::launch_tally(const UnitBits& unit, const Control& control) {
  const u64 run = std::min<u64>(16, plane_words(n_));
  const u64 first = unit.first_word();
  const u64 past = first + unit.word_count();
  for (u64 begin = first, end = 0; begin < past; begin = end) {
    if (begin > first) wait();
    throw_if_stopped(control);
    end = std::min(past, (begin / run + most_threads() / 4) * run);
    launch("tally_table", divide_up(end, run) - begin / run, table_, first, begin, end);
  }
}

Tally Queue::collect() {
  std::vector<Tally> sums(groups_used_);
  read(sums_, 0, std::as_writable_bytes(std::span(sums)));
  Tally total{};
  for (const Tally& sum : sums) total = total + sum;
  return total;
}

void Queue::restart_clock() {
  wait();
  first_start_ = last_end_ = 0;
  clock_started_ = Clock::now();
}

double Queue::seconds() {
  wait();
  if (last_end_ > first_start_) return 1e-9 * static_cast<double>(last_end_ - first_start_);
  // Mesa 22's rusticl gives no times.
  return std::chrono::duration<double>(Clock::now() - clock_started_).count();
}

void Queue::note_times(cl_event event) {
  const auto time_of = [&](cl_profiling_info what) {
    cl_ulong time = 0;
    MATSQ_CL(clGetEventProfilingInfo)(event, what, sizeof time, &time, nullptr);
    return time;
  };
  if (last_end_ == 0) first_start_ = time_of(CL_PROFILING_COMMAND_START);
  last_end_ = time_of(CL_PROFILING_COMMAND_END);
}

void Queue::show_words(const UnitBits& unit, const Control& control) {
  show_words_of(unit, control, [&](u64 i, std::span<u64> words) {
    read(table_, 8 * i, std::as_writable_bytes(words));
  });
}

void Queue::use_program(int n, u32 chip_bytes) {
  n_ = n;
  program_ = &programs_[{n, chip_bytes}];
  if (program_->program) return;
  std::size_t wanted = chip_bytes == 0 ? 128 : chip_bytes / 128;
  // A CPU runs a group's threads one after another, and a group of one needs no atomics. But short
  // loops get through the corner 0 only with as many threads as the reduction has room for.
  if (chip_bytes > 0 && gpu_.is_cpu && !gpu_.emulated)
    wanted = gpu_.has_short_loops ? chip_bytes / sizeof(Tally) : 1;
  compile(n, chip_bytes,
          std::bit_floor(std::clamp<std::size_t>(
              device_info<std::size_t>(device_, CL_DEVICE_MAX_WORK_GROUP_SIZE), 1, wanted)));
}

void Queue::compile(int n, u32 chip_bytes, u32 group_threads) {
  const char* source = source_;
  Owned<cl_program> program(
      MATSQ_CL_MADE(clCreateProgramWithSource, context_.get(), 1, &source, nullptr));
  const std::string options = "-cl-std=CL1.2 -DN=" + std::to_string(n) +
                              " -DGROUP=" + std::to_string(group_threads) +
                              " -DCHIP_BYTES=" + std::to_string(chip_bytes);
  cl_int status = CL_SUCCESS;
  try {
    status =
        MATSQ_CL(clBuildProgram)(program.get(), 1, &device_, options.c_str(), nullptr, nullptr);
  } catch (const std::bad_alloc&) {
    mark_as_hung(Api::opencl, gpu_.index);  // LLVM throws through PoCL, which keeps its locks
    throw DeviceError("its driver's compiler ran out of the host's memory");
  }
  if (status == CL_SUCCESS) {
    *program_ = {std::move(program), {}, group_threads};
    return;
  }
  const std::string log = text_from([&](auto... rest) {
    return MATSQ_CL(clGetProgramBuildInfo)(program.get(), device_, CL_PROGRAM_BUILD_LOG, rest...);
  });
  throw DeviceError("its driver cannot compile the kernels (" + error_text(status) + "): " +
                    unless_cache_is_at_fault("update it, or choose another with --devices") +
                    ". Its log: " + log.substr(0, 4000));
}

cl_kernel Queue::kernel_named(const char* name) {
  Owned<cl_kernel>& kernel = program_->kernels[name];
  if (!kernel) kernel.reset(MATSQ_CL_MADE(clCreateKernel, program_->program.get(), name));
  return kernel.get();
}

void Queue::reserve(Buffer& buffer, u64 bytes) {
  if (bytes <= buffer.bytes) return;
  wait();
  buffer = {};
  check(bytes <= device_info<cl_ulong>(device_, CL_DEVICE_MAX_MEM_ALLOC_SIZE)
            ? CL_SUCCESS
            : CL_INVALID_BUFFER_SIZE,
        "clCreateBuffer");
  buffer.memory.reset(
      MATSQ_CL_MADE(clCreateBuffer, context_.get(), CL_MEM_READ_WRITE, bytes, nullptr));
  buffer.bytes = bytes;
}

void Queue::fill_with_zeros(Buffer& buffer, u64 bytes) {
  reserve(buffer, bytes);
  const u64 zero = 0;
  constexpr u64 piece = bit(30);  // NVIDIA's driver is reported to hang or fail from 2^31 bytes on
  for (u64 done = 0; done < bytes; done += piece) {
    cl_event event = nullptr;
    MATSQ_CL_CHECKED(clEnqueueFillBuffer, queue_.get(), buffer.memory.get(), &zero, sizeof zero,
                     done, std::min(piece, bytes - done), 0, nullptr, &event);
    pending_.emplace_back(event);
  }
}

void Queue::write(Buffer& buffer, std::span<const std::byte> bytes) {
  wait();
  reserve(buffer, bytes.size());
  MATSQ_CL_CHECKED(clEnqueueWriteBuffer, queue_.get(), buffer.memory.get(), CL_TRUE, 0,
                   bytes.size(), bytes.data(), 0, nullptr, nullptr);
}

void Queue::read(const Buffer& buffer, u64 offset, std::span<std::byte> bytes) {
  wait();
  if (bytes.empty()) return;
  MATSQ_CL_CHECKED(clEnqueueReadBuffer, queue_.get(), buffer.memory.get(), CL_TRUE, offset,
                   bytes.size(), bytes.data(), 0, nullptr, nullptr);
}

void Queue::enqueue(cl_kernel kernel, u32 threads) {
  const u32 groups = divide_up(threads, group_threads());
  if (groups > most_groups) throw std::logic_error("a launch has more groups than sums");
  groups_used_ = std::max(groups_used_, groups);
  const std::size_t local = group_threads();
  const std::size_t global = groups * local;
  cl_event event = nullptr;
  MATSQ_CL_CHECKED(clEnqueueNDRangeKernel, queue_.get(), kernel, 1, nullptr, &global, &local, 0,
                   nullptr, &event);
  pending_.emplace_back(event);
  MATSQ_CL_CHECKED(clFlush, queue_.get());
}

void Queue::wait() {
  if (pending_.empty()) return;
  MATSQ_CL_CHECKED(clFlush, queue_.get());
  for (const Owned<cl_event>& event : std::exchange(pending_, {})) {
    await_device(Api::opencl, gpu_.index, [&] {
      cl_int state = CL_QUEUED;
      MATSQ_CL_CHECKED(clGetEventInfo, event.get(), CL_EVENT_COMMAND_EXECUTION_STATUS, sizeof state,
                       &state, nullptr);
      if (state < 0) check(state, "a kernel");
      return state == CL_COMPLETE;
    });
    note_times(event.get());
  }
}

}  // namespace matsq::kernels::opencl
