// The functions that may stand around a literal, since they leave its value as it is.
#pragma once

#include <optional>
#include <string_view>

namespace matsq {

/// What a number among a function's arguments means.
enum class Meaning { none, size, modulus, degree, size_then_modulus };

struct Wrapper {
  Meaning before_literal;
  Meaning after_literal;
};

/// By a name such as "Matrix" or "np.array".
std::optional<Wrapper> find_wrapper(std::string_view name);

/// Such as Bool or np.uint8.
bool is_entry_type(std::string_view name);

}  // namespace matsq
