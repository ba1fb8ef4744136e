// Figures 1 and 2 of Miller: |c_j - limit|^(-1/j), which tends to the radius of convergence.
#include <cmath>
#include <matsq/formula.hpp>

#include "report/charts/svg.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

constexpr int last_plotted = 69;
constexpr int limit_digits = 60;

std::vector<double> radius_estimates(bool invertible, std::string limit_text) {
  limit_text.erase(limit_text.find('.'), 1);
  const mpq_class limit = mpq_class(Integer(limit_text, 10)) / power(10, limit_digits);
  const std::vector<Integer> terms = formula({Family::powers, 2, invertible, false}, last_plotted);
  const std::vector<Integer> orders = formula({Family::all, 2, true, false}, last_plotted);
  std::vector<double> estimates;
  for (int j = 1; j <= last_plotted; ++j) {
    const mpq_class distance = abs(mpq_class(terms[j]) / orders[j] - limit);
    estimates.push_back(std::pow(distance.get_d(), -1.0 / j));
  }
  return estimates;
}

void draw_panel(Svg& svg, double left, const std::string& title,
                const std::vector<double>& values) {
  constexpr double top = 50;
  constexpr double width = 380;
  constexpr double height = 260;
  const double lowest = std::floor(*std::min_element(values.begin(), values.end()));
  const double highest = std::ceil(*std::max_element(values.begin(), values.end()));
  const auto x = [&](double j) { return left + width * j / (last_plotted + 1); };
  const auto y = [&](double value) {
    return top + height * (highest - value) / (highest - lowest);
  };

  svg.text({left + width / 2, top - 22}, title, "middle");
  for (int level = static_cast<int>(lowest); level <= highest; ++level) {
    svg.line({left, y(level)}, {left + width, y(level)}, Svg::grid_colour);
    svg.text({left - 8, y(level) + 4}, std::to_string(level), "end");
  }
  for (int j = 0; j <= last_plotted + 1; j += 10) {
    svg.text({x(j), top + height + 18}, std::to_string(j), "middle");
  }
  svg.text({left + width / 2, top + height + 38}, "j", "middle");
  for (int j = 1; j <= last_plotted; ++j) {
    const Svg::Point point{x(j), y(values[j - 1])};
    if (j > 1) svg.line({x(j - 1), y(values[j - 2])}, point, Svg::ink_colour);
    svg.dot(point, Svg::ink_colour);
  }
}

}  // namespace

std::string convergence_plot() {
  const Limits constants = limits(limit_digits);
  Svg svg;
  draw_panel(svg, 50, "Invertible squares: |b(j)/|GL| \u2212 \u03B2\u0302|^(\u22121/j)",
             radius_estimates(true, constants.beta_hat));
  draw_panel(svg, 495, "All squares: |a(j)/|GL| \u2212 \u03B1\u0302|^(\u22121/j)",
             radius_estimates(false, constants.alpha_hat));
  return svg.finish({900, 365}, "Convergence of b(j) and a(j), divided by the order of GL(j, 2)");
}

}  // namespace matsq
