#include "cpu/instruction_set.hpp"

namespace matsq::kernels::cpu {

std::span<const InstructionSet> instruction_sets() {
#ifdef MATSQ_X86
  static const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
                           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
  static const bool avx512 =
      avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
#endif
  static const InstructionSet sets[] = {
#ifdef MATSQ_X86
      {"avx512", "AVX-512 (F, BW, DQ and VL)", avx512, Vectors::avx512, tally_with_avx512},
      {"avx2", "AVX2 and BMI2", avx2, Vectors::avx2, tally_with_avx2},
#endif
      {"portable", "nothing", true, Vectors::portable, tally_portably},
  };
  return sets;
}

}  // namespace matsq::kernels::cpu
