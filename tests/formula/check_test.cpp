#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("the published tables pass the check", "[formula]") {
  const CheckReport report = check_terms(data_file("squares-gl.txt"), {.invertible = true});
  CHECK_FALSE(report.wrong);
  CHECK(std::tuple(report.terms, report.first_n, report.last_n) == std::tuple(60U, 1, 60));
}

TEST_CASE("the first wrong term is named with the digit where it parts", "[formula]") {
  const CheckReport report = terms_checked("1 2\n\n6 28275659057\n5 13711052\n900 1\n");
  REQUIRE(report.wrong);
  CHECK(std::tuple(report.wrong->n, report.wrong->line, report.wrong->first_wrong_digit) ==
        std::tuple(5, 4U, 6U));
  CHECK(report.wrong->expected == "13711952");
  CHECK(report.hint.empty());
  CHECK(terms_checked("3 26\n").wrong->first_wrong_digit == 3);
  CHECK(terms_checked("3 -260\n").wrong);
  CHECK(terms_checked("a(0) = 5\n1 2\n").wrong);
  CHECK(terms_checked("%S A225371 2,10,260\n%O A225371 0,1\n").wrong);
  CHECK(terms_checked("3 260\n3 261\n").wrong);
}

TEST_CASE("terms of another sequence or offset are recognised", "[formula]") {
  CHECK(contains(check_terms(data_file("classes-gl.txt"), {}).hint, "--gl --classes"));
  CHECK(contains(terms_checked("1, 3, 57, 11883").hint, "--q 3"));
  CHECK(contains(terms_checked("0 2\n1 10\n2 260\n").hint, "term n + 1"));
  CHECK(contains(terms_checked("1 1\n2 2\n3 10\n4 260\n").hint, "term n - 1"));
  CHECK(contains(terms_checked("1, 2, 10, 260", {.invertible = true}).hint, "no options"));
}

TEST_CASE("a hint finds each sequence over a small field", "[formula]") {
  for (const Sequence& sequence :
       {Sequence{.q = 3, .power = 2}, {.q = 9, .invertible = true, .power = 5}, {.power = 3}}) {
    std::string text;
    for (const Integer& term : formula(sequence, 5)) text += term.get_str() + "\n";
    CHECK(contains(terms_checked(text).hint, describe(sequence)));
  }
}

TEST_CASE("a file that names another sequence is told its options", "[formula]") {
  for (const std::string ordinal : {"21st", "21-th"}) {
    std::string name = describe({.q = 4, .power = 21});
    name.replace(name.find("21st"), 4, ordinal);
    CHECK(contains(terms_checked("# Number of " + name + ", n = 0..1\n0 1\n1 7\n").hint,
                   "--q 4 --power 21"));
  }
  CHECK(contains(terms_checked("%S A274314 1,3,127\n%O A274314 1\n").hint, "--gl"));
  CHECK(contains(describe({.power = 112}), "112th"));
  CHECK(contains(describe({.power = 23}), "23rd"));
}

}  // namespace matsq::test
