// Feeds bytes to one of our parsers. Anything but a result or a refusal is a bug.
#pragma once

#include <array>
#include <matsq/matsq.hpp>

#include "formats/terms/b_file.hpp"
#include "results/checkpoint_json.hpp"

namespace matsq::test {

constexpr std::array<std::string_view, 5> fuzzed_parsers{"matrix", "b_file", "checkpoint", "result",
                                                         "bench"};

/// False if what the parser accepted does not survive being written and read again.
inline bool parses_soundly(std::string_view parser, const Input& input) try {
  if (parser == "matrix") {
    const Matrix matrix = parse_matrix(input);
    return parse_matrix({"", to_text(matrix)}) == matrix;
  }
  if (parser == "b_file") {
    const std::vector<Term> terms = parse_b_file(input).terms;
    return !terms.empty() && std::ranges::all_of(terms, [](const Term& term) {
      return term.n >= 0 && Integer(term.digits, 10).get_str() == term.digits;
    });
  }
  if (parser == "checkpoint") {
    const std::string text = checkpoint_text(parse_checkpoint(input));
    return checkpoint_text(parse_checkpoint({"", text})) == text;
  }
  if (parser == "bench") {
    return !bench_tables(input).empty() && !bench_comparison(input, input).empty() &&
           !bench_chart(input).empty();
  }
  const Tally tally = parse_count_result(input).tally;
  return parse_count_result({"", to_json(merge({input}))}).tally == tally;
} catch (const Error& error) {
  return error.failure() == Failure::bad_input || error.failure() == Failure::mismatch;
}

}  // namespace matsq::test
