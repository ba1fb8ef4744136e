#include "parse/samples.hpp"
#include "support/errors.hpp"

namespace matsq::test {

TEST_CASE("terms are read as people have them", "[parse]") {
  for (const std::string& text : term_samples()) {
    for (const std::string& form : saved_forms(text)) {
      INFO(text);
      const CheckReport report = terms_checked(form);
      CHECK_FALSE(report.wrong);
      CHECK(std::tuple(report.terms, report.last_n) == std::tuple(4U, 4));
    }
  }
  CHECK(terms_checked("1, 2, 10, 260").first_n == 0);
  CHECK(terms_checked("1, 3, 126", {.invertible = true}).first_n == 1);
  CHECK(terms_checked("1, 1, 3, 126", {.invertible = true}).first_n == 0);
}

TEST_CASE("a file that proves nothing is never a pass", "[parse]") {
  const auto check_bad = [](const std::string& text, const std::vector<std::string>& words) {
    check_refused(words, [&] { terms_checked(text); });
  };
  check_bad("", {"terms.txt", "no terms"});
  check_bad("# only\nn a(n)\n", {"no terms", "line 2"});
  check_bad("1 2\n7 2.24403E+14\n", {"line 2", "rounded"});
  check_bad("1;2\n7;2,24403E+14\n", {"line 2", "rounded"});
  check_bad("1 2\n8 7293836994286700000\n", {"line 2", "rounded"});
  check_bad("1 2\n8 7293836994286696576.0\n", {"line 2", "rounded"});
  check_bad("1 2\n2 ten\n", {"line 2", "\"ten\""});
  check_bad("1 2\n2\n", {"line 2", "found 1 number"});
  check_bad("1 2 1\n2 10 3\n", {"line 1", "found 3 columns"});
  check_bad("n,a\nNaN,2\n2,10\n", {"line 2", "NaN"});
  check_bad("O 1\n1 2\n", {"line 1", "\"O 1\"", "no title"});
  check_bad("zero 5\n1 2\n", {"line 1", "\"zero 5\""});
  check_bad("#N/A,5\n1,2\n", {"line 1", "#N/A"});
  check_bad("1, 2, ..., 31096\n", {"line 1", "left out"});
  check_bad("Reverse[{1, 2, 10}]\n", {"line 1"});
  check_bad("1 2\n2 10\nTotal 12\n", {"line 3"});
  check_bad("%S A000001 1,2\n%S A000002 1,2\n", {"line 2", "second sequence"});
  check_bad("-1 2\n", {"line 1", "index"});
  check_bad("1 2\n1501 5\n", {"line 2", "limit"});
  check_bad(std::string("PK\3\4\0\0", 6), {"not a text file"});
  check_bad(std::string("\xFF\xFE"
                        "1\0 ",
                        5),
            {"UTF-16"});
}

TEST_CASE("a line that may hold a term is no title", "[parse]") {
  for (const std::string line :
       {"We find a(1) = 3.", "**3**", "The first term is 3", "\\hline 1 & 3 \\\\", "1/2", "nan"}) {
    INFO(line);
    check_refused({"line 1"}, [&] {
      if (terms_checked(line + "\n2 10\n3 260\n").wrong) refuse("line 1 was read");
    });
  }
}

TEST_CASE("an index that the file states is used", "[parse]") {
  CHECK(terms_checked("a(0..3): 2, 10, 260, 31096").wrong);
  CHECK(terms_checked("a(2..4): 10, 260, 31096").first_n == 2);
  CHECK(terms_checked(R"({"offset": 3, "terms": [260, 31096]})").first_n == 3);
  CHECK(terms_checked(R"({"n": [1, 3], "terms": [2, 10]})").wrong);
  check_refused({"empty cell"}, [] { terms_checked("2,,10,260"); });
}

TEST_CASE("the reader of terms says in one line what it read", "[parse]") {
  std::vector<std::string> lines;
  check_terms({"t.txt", "# mine\nn a(n)\n2 10\n3 260 # slow\n"}, {},
              {{}, [&](const std::string& line) { lines.push_back(line); }, {}});
  CHECK(lines == std::vector<std::string>{
                     "t.txt: read 2 terms, n = 2 to 3, from pairs of n and a term; passed over a "
                     "title on line 2 and 2 comments on lines 1, 4"});
}

}  // namespace matsq::test
