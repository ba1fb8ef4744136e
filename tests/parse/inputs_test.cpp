#include "harness/test.hpp"
#include "support/text.hpp"

namespace matsq::test {
namespace {

/// In the words of expected.tsv.
std::string outcome_of(const std::vector<std::string_view>& arguments) try {
  std::vector<Input> files;
  Sequence sequence;
  TermOptions options;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::string argument(arguments[i]);
    if (argument == "--gl") {
      sequence.invertible = true;
    } else if (argument == "--classes") {
      sequence.classes = true;
    } else if (arguments[i - 1] == "--family") {
      REQUIRE(argument == "all");
      sequence.family = Family::all;
    } else if (arguments[i - 1] == "--column") {
      options.column = std::stoi(argument);
    } else if (!argument.starts_with("--")) {
      files.push_back({"file", data_file("inputs/" + argument).bytes});
    }
  }
  if (arguments[0] == "merge") return merge(files).agreed() ? "agree" : "mismatch";
  if (arguments[0] == "check") {
    return check_terms(files[0], sequence, {}, options).wrong ? "mismatch" : "agree";
  }
  std::string rows(trim(to_text(parse_matrix(files[0]))));
  replace_all(rows, "\n", "/");
  return "root:" + rows;
} catch (const Error& error) {
  if (error.failure() != Failure::bad_input) throw;
  return std::string("refuse:") + error.what();
}

bool meets(const std::string& outcome, std::string_view wanted) {
  if (!take(wanted, "refuse")) return outcome == wanted;
  return outcome.starts_with("refuse") && contains(outcome, std::string(trim(wanted, ":")));
}

}  // namespace

TEST_CASE("each file of the collection is read rightly or refused", "[parse]") {
  std::string table = data_file("inputs/expected.tsv").bytes;
  replace_all(table, " or ", "\t");
  int cases = 0;
  for (std::string_view rest = table; !rest.empty();) {
    const std::vector<std::string_view> columns = split(take_line(rest), '\t');
    if (columns[0].starts_with('#')) continue;
    const std::string outcome = outcome_of(split(columns[0], ' '));
    INFO(columns[0] << " gives " << outcome.substr(0, 200));
    CHECK(std::any_of(columns.begin() + 1, columns.end(),
                      [&](std::string_view wanted) { return meets(outcome, wanted); }));
    ++cases;
  }
  CHECK(cases >= 200);
}

}  // namespace matsq::test
