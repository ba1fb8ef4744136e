#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("the published tables pass the check", "[verify]") {
  const CheckReport report = check_terms(data_file("squares-gl.txt"), {.invertible = true});
  CHECK_FALSE(report.wrong);
  CHECK(std::tuple(report.terms, report.first_n, report.last_n) == std::tuple(60U, 1, 60));
}

TEST_CASE("the first wrong term is named with the digit where it parts", "[verify]") {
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

TEST_CASE("terms of another sequence or offset are recognised", "[verify]") {
  CHECK(contains(check_terms(data_file("classes-gl.txt"), {}).hint, "--gl --classes"));
  CHECK(contains(terms_checked("1, 3, 57, 11883").hint, "--q 3"));
  CHECK(contains(terms_checked("0 2\n1 10\n2 260\n").hint, "term n + 1"));
  CHECK(contains(terms_checked("1 1\n2 2\n3 10\n4 260\n").hint, "term n - 1"));
  CHECK(contains(terms_checked("1, 2, 10, 260", {.invertible = true}).hint, "no options"));
}

TEST_CASE("a hint finds each sequence over a small field", "[verify]") {
  for (const Sequence& sequence :
       {Sequence{.q = 3, .power = 2}, {.q = 9, .invertible = true, .power = 5}, {.power = 3}}) {
    std::string text;
    for (const Integer& term : formula(sequence, 5)) text += term.get_str() + "\n";
    CHECK(contains(terms_checked(text).hint, describe(sequence)));
  }
}

TEST_CASE("a file that names another sequence is told its options", "[verify]") {
  for (const std::string ordinal : {"21st", "21-th"}) {
    std::string name = describe(Sequence{.q = 4, .power = 21});
    name.replace(name.find("21st"), 4, ordinal);
    CHECK(contains(terms_checked("# Number of " + name + ", n = 0..1\n0 1\n1 7\n").hint,
                   "--q 4 --power 21"));
  }
  CHECK(contains(terms_checked("%S A274314 1,3,127\n%O A274314 1\n").hint, "--gl"));
  CHECK(contains(describe(Sequence{.power = 112}), "112th"));
  CHECK(contains(describe(Sequence{.power = 23}), "23rd"));
}

TEST_CASE("check says how many terms are wrong, and what kind of number explains them",
          "[verify]") {
  const std::vector<Integer> right = published("squares.txt");
  const auto checked_with = [&](const std::function<Integer(const Integer&)>& spoil) {
    std::string text;
    for (int n = 1; n <= 12; ++n) {
      text += std::to_string(n) + " " + spoil(right[n]).get_str() + "\n";
    }
    return terms_checked(text);
  };
  const CheckReport wrapped = checked_with([](const Integer& term) { return term % (1UL << 32); });
  CHECK(std::pair(wrapped.wrong_terms, wrapped.compared_terms) == std::pair(7UL, 12UL));
  CHECK(wrapped.difference == "-25769803776");
  CHECK(contains(wrapped.causes.at(0), "right modulo 2^32, as if an integer of 32 bits"));
  const auto as_signed_word = [](const Integer& term) { return static_cast<long>(term.get_ui()); };
  CHECK(contains(checked_with(as_signed_word).causes.at(0), "modulo 2^64"));
  const auto as_double = [](const Integer& term) { return Integer(std::stod(term.get_str())); };
  CHECK(contains(checked_with(as_double).causes.at(0), "rounded to a double"));
  CHECK(checked_with([](const Integer& term) {
          return term < 1000000 ? term : Integer(term * 3);
        }).causes.empty());
}

TEST_CASE("check names the classes whose size is the difference", "[verify]") {
  const CheckReport short_by_one = terms_checked("5 13711952\n6 28275657103\n");
  CHECK(contains(short_by_one.causes.at(0), "left out: [x^2, x, x, x, x]; [(x + 1)^2, x + 1,"));
  CHECK(contains(terms_checked("1 2\n2 13\n3 260\n").causes.at(0), "[x^2] (no square)"));
}

TEST_CASE("check refuses a sequence that has no formula, but not a mere mention", "[verify]") {
  for (const auto& [file, name] : {std::pair("b121231.txt", "A121231"),
                                   {"b226321.txt", "A226321"},
                                   {"b-boolean.txt", "Boolean"}}) {
    const Input input = data_file(std::string("../../results/") + file);
    check_refused({name, "no formula"}, [&] { check_terms(input, {}); });
  }
  CHECK(terms_checked("# cf. A121231\n1 2\n2 10\n3 260\n4 31096\n5 7\n").wrong->n == 5);
}

TEST_CASE("check reads the verdict by class of release 1.3", "[verify]") {
  CHECK_FALSE(check_terms(data_file("format-1/by-class.json"), {}).wrong);
}

}  // namespace matsq::test
