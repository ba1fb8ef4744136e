#include "harness/test.hpp"
#include "report/charts/svg.hpp"
#include "support/integers.hpp"

namespace matsq::test {

TEST_CASE("the limits agree with the ratios of exact terms", "[theory]") {
  constexpr int n = 120;
  constexpr int digits = 30;  // the ratios gain about 0.28 digits with each n
  const auto ratio = [](const Integer& a, const Integer& b) {
    const std::string text = Integer(a * power(10, digits) / b).get_str();
    return text.size() > digits ? text.substr(0, 1) + "." + text.substr(1) : "0." + text;
  };
  const Integer a = formula({}, n).back();
  const Integer b = formula({.invertible = true}, n).back();
  const Integer group = formula({Family::all, 2, true}, n).back();
  const Limits found = limits(digits);
  CHECK(found.alpha == ratio(a, matrix_count(n)));
  CHECK(found.beta == ratio(b, matrix_count(n)));
  CHECK(found.alpha_hat == ratio(a, group));
  CHECK(found.beta_hat == ratio(b, group));
}

TEST_CASE("more digits only extend the limits", "[theory]") {
  const Limits longer = limits(300);
  CHECK(longer.alpha_hat.starts_with("1.358036747413654505"));  // as in the paper
  for (const int digits : {1, 2, 17, 64, 299}) {
    const Limits shorter = limits(digits);
    CHECK(shorter.alpha == longer.alpha.substr(0, digits + 2));
    CHECK(shorter.beta_hat == longer.beta_hat.substr(0, digits + 2));
  }
  check_refused({"1 to 5000"}, [] { limits(0); });
  check_refused({"1 to 5000"}, [] { limits(5001); });
}

TEST_CASE("the plot has a point for each of 69 terms, twice", "[theory]") {
  const std::string svg = convergence_plot();
  int points = 0;
  for (auto at = svg.find("<circle"); at != std::string::npos; at = svg.find("<circle", at + 1)) {
    ++points;
  }
  CHECK(points == 2 * 69);
  CHECK_FALSE(contains(svg, "nan"));
}

TEST_CASE("words in a chart stay text", "[theory]") {
  Svg svg;
  svg.text({0, 0}, "</text><script>&\x01", "start");
  CHECK(contains(svg.finish({10, 10}, "<a>"), "&#60;/text&#62;&#60;script&#62;&#38;?<"));
  CHECK_FALSE(contains(svg.finish({10, 10}, "<a>"), "<a>"));
}

}  // namespace matsq::test
