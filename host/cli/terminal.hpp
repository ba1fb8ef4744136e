// Results go to standard output; notices and progress go to standard error.
#pragma once

#include <matsq/core.hpp>

namespace matsq::cli {

/// Throws Failure::machine if the text cannot be written.
void print_result(std::string_view text);

/// One line, after "matsq: ".
void print_message(std::string_view line);

/// No option is passed over in silence. `when` is such as "with --show".
void note_no_effect(std::string_view option, std::string_view when);

/// Whether results go to a terminal, and not to a pipe or a file.
bool results_are_shown();

/// Breaks lines between words, to fit 80 columns. Every line of the result is ended.
std::string wrapped(std::string_view text);

/// Of the ranks that share a count, only one speaks.
void keep_silent();

/// Shows each notice once, and progress, which a file gets once a minute. From here on the signals
/// that ask a process to stop cancel the call instead, unless they were being ignored.
Observer terminal_observer();

/// 128 plus the signal that cancelled the call.
int interrupted_status();

}  // namespace matsq::cli
