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

namespace {

using Spoil = std::function<Integer(const Integer& term)>;

CheckReport spoilt_terms_checked(int last, const Spoil& spoil) {
  const std::vector<Integer> right = published("squares.txt");
  std::string text;
  for (int n = 1; n <= last; ++n) {
    text += std::to_string(n) + " " + spoil(right[n]).get_str() + "\n";
  }
  return terms_checked(text);
}

std::string cause_for(int last, const Spoil& spoil) {
  const CheckReport report = spoilt_terms_checked(last, spoil);
  REQUIRE(report.wrong);
  return report.causes.empty() ? "unknown" : report.causes[0];
}

Spoil modulo(const Integer& modulus) {
  return [=](const Integer& term) { return Integer(term % modulus); };
}

}  // namespace

TEST_CASE("check says how many terms are wrong, and by how much the first is", "[verify]") {
  const CheckReport wrapped = spoilt_terms_checked(12, modulo(1UL << 32));
  CHECK(std::pair(wrapped.wrong_terms, wrapped.compared_terms) == std::pair(7UL, 12UL));
  CHECK(wrapped.difference == "-25769803776");
}

TEST_CASE("check finds the width of an overflow, and the product of too few primes", "[verify]") {
  for (const int bits : {16, 31, 32, 53, 63, 64, 100, 128, 256}) {
    CHECK(contains(cause_for(30, modulo(Integer(1) << bits)),
                   "modulo 2^" + std::to_string(bits) + ","));
  }
  const auto as_signed_word = [](const Integer& term) { return static_cast<long>(term.get_ui()); };
  CHECK(contains(cause_for(12, as_signed_word), "modulo 2^64"));
  CHECK(contains(cause_for(6, modulo(1UL << 32)), "modulo 2^32"));
  for (const Integer& modulus : {Integer(101), Integer(Integer(1000003) * 1000033 * 1000037)}) {
    for (const int last : {10, 30}) {
      CHECK(contains(cause_for(last, modulo(modulus)), "modulo " + modulus.get_str() + ","));
    }
  }
}

TEST_CASE("check finds doubles", "[verify]") {
  const auto as_double = [](const Integer& term) { return Integer(std::stod(term.get_str())); };
  CHECK(contains(cause_for(12, as_double), "rounded to a double"));
  const auto as_sum = [](const Integer& term) { return Integer(term.get_d() * (1 + 1e-14)); };
  CHECK(contains(cause_for(12, as_sum), "right to 12 digits"));
}

TEST_CASE("check names no cause that the numbers do not prove", "[verify]") {
  const auto from_bits = [](unsigned bits, const Integer& error) -> Spoil {
    return [=](const Integer& term) { return (term >> bits) == 0 ? term : Integer(term + error); };
  };
  // The first is right modulo 2^64, and the others are right to 12 digits.
  CHECK(cause_for(20, from_bits(160, Integer(1) << 150)) == "unknown");
  CHECK(cause_for(30, from_bits(430, -1)) == "unknown");
  CHECK(cause_for(7, from_bits(40, 1)) == "unknown");
  // A single wrong term is right modulo its difference, which here is also the size of a class.
  CHECK(terms_checked("5 13711952\n6 1953\n").causes.empty());
  CHECK(terms_checked("5 13711952\n6 28275657103\n").causes.empty());
  CHECK(terms_checked("1 2\n2 2\n3 4\n").causes.empty());
  CHECK(terms_checked("5 0\n6 0\n7 0\n8 0\n9 0\n10 0\n").causes.empty());
}

TEST_CASE("a fraction beside its n is a wrong term", "[verify]") {
  for (const char* text : {"2 10\n3 1396/5\n", "a(3) = 1396/5", "n,a,b\n2,10,3\n3,1396/5,126\n"}) {
    const CheckReport report = check_terms({"terms.txt", text}, {}, {}, {.column = 1});
    REQUIRE(report.wrong);
    CHECK(std::pair(report.wrong->n, report.wrong->found) == std::pair(3, std::string("1396/5")));
    CHECK(report.difference == "96/5");
  }
  CHECK_FALSE(terms_checked("2 10/1\n3 520/2\n").wrong);
  for (const char* text : {"3 1/0", "3 260/", "1 2\n6/2 260", "3 1/2/3"}) {
    check_refused({"not an integer"}, [&] { terms_checked(text); });
  }
}

TEST_CASE("check refuses a sequence that has no formula, but not a mere mention", "[verify]") {
  for (const auto& [file, name] : {std::pair("b121231.txt", "A121231"),
                                   {"b226321.txt", "A226321"},
                                   {"b-boolean.txt", "Boolean"}}) {
    const Input input = data_file(std::string("../../results/") + file);
    check_refused({name, "no formula"}, [&] { check_terms(input, {}); });
  }
  CHECK(terms_checked("# cf. A121231\n1 2\n2 10\n3 260\n4 31096\n5 7\n").wrong->n == 5);
  CHECK(terms_checked("# cf. A121231\n1 2\n2 11\n3 260\n").wrong->n == 2);
  CHECK(terms_checked("# A006950\n2 11\n").wrong->n == 2);
}

TEST_CASE("check reads the verdict by class of release 1.3", "[verify]") {
  CHECK_FALSE(check_terms(data_file("format-1/by-class.json"), {}).wrong);
}

}  // namespace matsq::test
