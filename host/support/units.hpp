#pragma once

#include <cstdint>
#include <string>

namespace matsq {

/// Such as "32 KiB" or "7.5 GiB".
std::string format_bytes(std::uint64_t bytes);

/// Such as "2016-04-30", in UTC.
std::string today();

}  // namespace matsq
