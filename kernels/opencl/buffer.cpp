#include "opencl/buffer.hpp"

namespace matsq::kernels::opencl {

void Buffer::reserve(u64 bytes, Commands& commands) {
  if (bytes <= bytes_) return;
  commands.wait();
  *this = {};
  const Context& context = commands.context();
  if (bytes > device_info<cl_ulong>(context.device(), CL_DEVICE_MAX_MEM_ALLOC_SIZE)) {
    check(CL_INVALID_BUFFER_SIZE, "clCreateBuffer");
  }
  memory_.reset(MATSQ_CL_MADE(clCreateBuffer, context.get(), CL_MEM_READ_WRITE, bytes, nullptr));
  bytes_ = bytes;
}

void Buffer::fill_with_zeros(u64 bytes, Commands& commands) {
  reserve(bytes, commands);
  const u64 zero = 0;
  constexpr u64 piece = bit(30);  // NVIDIA's driver is reported to hang or fail from 2^31 bytes on
  for (u64 done = 0; done < bytes; done += piece) {
    cl_event event = nullptr;
    MATSQ_CL_CHECKED(clEnqueueFillBuffer, commands.get(), get(), &zero, sizeof zero, done,
                     std::min(piece, bytes - done), 0, nullptr, &event);
    commands.add(event);
  }
}

void Buffer::write(std::span<const std::byte> bytes, Commands& commands) {
  commands.wait();
  reserve(bytes.size(), commands);
  MATSQ_CL_CHECKED(clEnqueueWriteBuffer, commands.get(), get(), CL_TRUE, 0, bytes.size(),
                   bytes.data(), 0, nullptr, nullptr);
}

void Buffer::read(u64 offset, std::span<std::byte> bytes, Commands& commands) const {
  commands.wait();
  if (bytes.empty()) return;
  MATSQ_CL_CHECKED(clEnqueueReadBuffer, commands.get(), get(), CL_TRUE, offset, bytes.size(),
                   bytes.data(), 0, nullptr, nullptr);
}

}  // namespace matsq::kernels::opencl
