#include "harness/test.hpp"

namespace matsq::test {
namespace {

CheckReport checked(const std::string& text, const Sequence& sequence = {}) {
  return check_terms({"terms.txt", text}, sequence);
}

}  // namespace

TEST_CASE("the published tables pass the check", "[formula]") {
  const CheckReport report = check_terms(data_file("squares-gl.txt"), {.invertible = true});
  CHECK_FALSE(report.wrong);
  CHECK(std::tuple(report.terms, report.first_n, report.last_n) == std::tuple(60U, 1, 60));
}

TEST_CASE("terms are read as people have them", "[formats]") {
  for (const std::string text : {
           "0 1\n1 2\n2 10\n4 31096\n",
           "# a comment\n\n1\t2  # after data\n2\t10\n\n3\t260\n4\t31096\n# the end\n",
           "n,a(n)\n1,2\n2,10\n3,260\n4,31096\n",
           "Squares\n\"n\";\"a(n)\"\n\"1\";\"2\"\n2;10;\n;;\n3;260.0\n4;31096\n",
           "4 31,096\n3 260\n1 +2\n02 010\n",
           "1,2\n2,10\n3,260\n4,\"31,096\"\n",
           "2, 10, 260, 31096\n",
           "[2, 10,\n 260, 31096]\n",
           "2,10,260,31096, ...\n",
           "A225371: 2, 10, 260, 31096\n",
           "```text\nTable 2\n1 2\n2 10\n3 260\n4 31096\n```\n",
           "a(n) for n = 1..4\n2, 10, 260, 31096\n",
           "2\n10\n260\n31096\n",
           "a(1)=2, a(2)=10, a(3)=260, a(4)=31096\n",
           "n = 1: 2\nn = 2: 10\na_3 = 260\na[4] := 31,096\n",
           "{1: 2, 2: 10, 3: 260, 4: 31096}\n",
           "{1 -> 2, 2 -> 10, 3 -> 260, 4 -> 31096}\n",
           "[[1, 2], [2, 10],\n [3,\n 260], [4, 31096]]\n",
           "[(1, 2), (2, 10), (3, 260), (4, 31096)]\n",
           "gap> List([1..4], a);\n[ 2, 10, 260, 310\\\n96 ]\n",
           "Out[7]= {2, 10, 260, 31096}\n",
           "array([2, 10, 260, 31096], dtype=object)\n",
           "[1] 2 10 260\n[4] 31096\n",
           "1,2,\n2,10,\n3,260,\n4,31096,\n",
           "| n | a(n) |\n|--|--|\n| 1 | 2 |\n| 2 | 10 |\n| 3 | 260 |\n| 4 | 31096 |\n",
           "1    2\n2    10\n3    260\n4    31096\ndtype: int64\n",
           "%S A225371 2,10,260,31096\n%O A225371 1,1\n",
           "{\"results\": [{\"data\": \"2,10,260,31096\", \"offset\": \"1,1\"}]}\n",
       }) {
    for (const std::string& form : saved_forms(text)) {
      INFO(text);
      const CheckReport report = checked(form);
      CHECK_FALSE(report.wrong);
      CHECK(std::tuple(report.terms, report.last_n) == std::tuple(4U, 4));
    }
  }
  CHECK(checked("1, 2, 10, 260").first_n == 0);
  CHECK(checked("1, 3, 126", {.invertible = true}).first_n == 1);
  CHECK(checked("1, 1, 3, 126", {.invertible = true}).first_n == 0);
}

TEST_CASE("a file that proves nothing is never a pass", "[formats]") {
  const auto check_bad = [](const std::string& text, const std::vector<std::string>& words) {
    check_refused(words, [&] { checked(text); });
  };
  check_bad("", {"terms.txt", "no terms"});
  check_bad("# only\nn a(n)\n", {"no terms", "line 2"});
  check_bad("1 2\n7 2.24403E+14\n", {"line 2", "rounded"});
  check_bad("1;2\n7;2,24403E+14\n", {"line 2", "rounded"});
  check_bad("1 2\n8 7293836994286700000\n", {"line 2", "rounded"});
  check_bad("1 2\n8 7293836994286696576.0\n", {"line 2", "rounded"});
  check_bad("1 2\n2 ten\n", {"line 2", "\"ten\""});
  check_bad("1 2\n2\n", {"line 2", "found 1 number"});
  check_bad("1 2 1\n2 10 3\n", {"line 1", "found 3 numbers"});
  check_bad("n,a\nNaN,2\n2,10\n", {"line 2", "NaN"});
  check_bad("O 1\n1 2\n", {"line 1", "\"O\""});
  check_bad("zero 5\n1 2\n", {"line 1", "\"zero\""});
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

TEST_CASE("the first wrong term is named with the digit where it parts", "[formula]") {
  const CheckReport report = checked("1 2\n\n6 28275659057\n5 13711052\n900 1\n");
  REQUIRE(report.wrong);
  CHECK(std::tuple(report.wrong->n, report.wrong->line, report.wrong->first_wrong_digit) ==
        std::tuple(5, 4U, 6U));
  CHECK(report.wrong->expected == "13711952");
  CHECK(report.hint.empty());
  CHECK(checked("3 26\n").wrong->first_wrong_digit == 3);
  CHECK(checked("3 -260\n").wrong);
  CHECK(checked("a(0) = 5\n1 2\n").wrong);
  CHECK(checked("%S A225371 2,10,260\n%O A225371 0,1\n").wrong);
  CHECK(checked("3 260\n3 261\n").wrong);
}

TEST_CASE("terms of another sequence or offset are recognised", "[formula]") {
  CHECK(contains(check_terms(data_file("classes-gl.txt"), {}).hint, "--gl --classes"));
  CHECK(contains(checked("1, 3, 57, 11883").hint, "--q 3"));
  CHECK(contains(checked("0 2\n1 10\n2 260\n").hint, "term n + 1"));
  CHECK(contains(checked("1 1\n2 2\n3 10\n4 260\n").hint, "term n - 1"));
  CHECK(contains(checked("1, 2, 10, 260", {.invertible = true}).hint, "no options"));
}

}  // namespace matsq::test
