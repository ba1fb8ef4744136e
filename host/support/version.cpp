// Apart from build_info.cpp, which is compiled again at each commit and so includes nothing large.
#include <matsq/core.hpp>

#include "support/build_info.hpp"

namespace matsq {

std::string_view version() { return build_version(); }

}  // namespace matsq
