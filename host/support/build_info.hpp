#pragma once

#include <string_view>

namespace matsq {

std::string_view build_version();
/// The git commit of the sources, with "-dirty" if they had changes; "unknown" outside git.
std::string_view build_commit();
std::string_view build_compiler();

}  // namespace matsq
