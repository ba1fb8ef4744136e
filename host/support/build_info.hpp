#pragma once

#include <string_view>

namespace matsq {

std::string_view build_version();
/// The git commit of the sources, with "-dirty" if they had changes; "unknown" outside git.
std::string_view build_commit();
std::string_view build_compiler();
/// Such as "sm_75 sm_80"; empty in a build without CUDA.
std::string_view build_cuda_architectures();

}  // namespace matsq
