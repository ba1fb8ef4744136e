// Feeds bytes to one of our parsers. Anything but a result or a refusal is a bug.
#pragma once

#include <array>
#include <matsq/matsq.hpp>

#include "engine/ledger/checkpoint_json.hpp"
#include "parse/terms/b_file.hpp"

namespace matsq::test {

constexpr std::array<std::string_view, 5> fuzzed_parsers{"matrix", "b_file", "checkpoint", "result",
                                                         "bench"};

/// Throws if the parser refuses the input. Otherwise returns a check of what it accepted.
inline std::function<bool()> parse_for_check(std::string_view parser, const Input& input) {
  if (parser == "matrix") {
    return [matrix = parse_matrix(input)] { return parse_matrix({"", to_text(matrix)}) == matrix; };
  }
  if (parser == "b_file") {
    return [terms = parse_b_file(input).terms] {
      return !terms.empty() && std::ranges::all_of(terms, [](const Term& term) {
        return term.n >= 0 && Integer(term.digits, 10).get_str() == term.digits;
      });
    };
  }
  if (parser == "checkpoint") {
    return [text = checkpoint_text(parse_checkpoint(input))] {
      return checkpoint_text(parse_checkpoint({"", text})) == text;
    };
  }
  if (parser == "bench") {
    return [shown = bench_tables(input), compared = bench_comparison(input, input),
            chart = bench_chart(input)] {
      return !shown.empty() && !compared.empty() && !chart.empty();
    };
  }
  return [tally = parse_count_result(input).tally, merged = to_json(merge({input}))] {
    return parse_count_result({"", merged}).tally == tally;
  };
}

/// False if what the parser accepted does not survive being written and read again. An error of
/// that second reading is thrown.
inline bool parses_soundly(std::string_view parser, const Input& input) {
  std::function<bool()> check;
  try {
    check = parse_for_check(parser, input);
  } catch (const Error& error) {
    return error.failure() == Failure::bad_input || error.failure() == Failure::mismatch;
  }
  return check();
}

}  // namespace matsq::test
