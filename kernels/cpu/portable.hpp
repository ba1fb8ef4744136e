// An instruction set as vectors.hpp describes it: SSE2 on x86-64, NEON on ARM.
#pragma once

#include "cpu/vectors.hpp"

namespace matsq::kernels::cpu {
namespace {

struct Portable {
  using Lanes [[gnu::vector_size(16)]] = u32;
};

}  // namespace
}  // namespace matsq::kernels::cpu
