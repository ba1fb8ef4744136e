#pragma once

#include <fmt/format.h>

#include <matsq/core.hpp>

namespace matsq {

template <class... Values>
[[noreturn]] void fail(Failure failure, fmt::format_string<Values...> format, Values&&... values) {
  throw Error(failure, fmt::format(format, std::forward<Values>(values)...));
}

template <class... Values>
[[noreturn]] void refuse(fmt::format_string<Values...> format, Values&&... values) {
  fail(Failure::bad_input, format, std::forward<Values>(values)...);
}

inline void notify(const Observer& observer, const std::string& line) {
  if (observer.on_notice) observer.on_notice(line);
}

inline void throw_if_cancelled(const Observer& observer) {
  if (observer.cancelled && observer.cancelled()) throw Error(Failure::cancelled, "interrupted");
}

}  // namespace matsq
