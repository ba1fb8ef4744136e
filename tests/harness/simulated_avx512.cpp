// Lets a machine without AVX-512 test that path's source, though not its machine code.
#include "harness/tested_worker.hpp"

#if __has_include(<simde/x86/gfni.h>)

#define SIMDE_ENABLE_NATIVE_ALIASES
#define SIMDE_NO_NATIVE
#define SIMDE_NO_INLINE
#include <simde/x86/avx512/shuffle.h>
#include <simde/x86/gfni.h>

#include "cpu/avx512_gfni.hpp"
#include "cpu/inner_loops.hpp"

namespace matsq::test {
namespace {

struct Simulated;

}  // namespace

const kernels::cpu::InnerLoops* simulated_avx512_loops() {
  return &kernels::cpu::inner_loops_for<kernels::cpu::Avx512Gfni<Simulated>>;
}

}  // namespace matsq::test

#else

const matsq::kernels::cpu::InnerLoops* matsq::test::simulated_avx512_loops() { return nullptr; }

#endif
