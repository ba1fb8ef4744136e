// Horizontal bars in panels, along one axis.
#pragma once

#include "report/charts/axis.hpp"

namespace matsq {

struct Bar {
  std::string label;  ///< one line, before the bar
  std::string text;   ///< after it
  double value;
  double low;  ///< the ends of its whisker; there is none if they are equal
  double high;
  const char* colour;
  bool is_hollow = false;
};

struct Panel {
  std::string title;
  std::vector<Bar> bars;
};

struct BarChart {
  std::string title;
  std::vector<Panel> panels;  ///< with at least one bar among them
  std::vector<std::string> notes{};
  bool is_logarithmic = false;
  std::string (*tick_text)(double value) = rate_tick_text;
};

std::string svg_of(const BarChart& chart);

}  // namespace matsq
