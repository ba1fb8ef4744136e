#pragma once

#include <string>
#include <string_view>

namespace matsq {

/// Collects the few shapes that our charts need. Text is escaped.
class Svg {
 public:
  struct Point {
    double x;
    double y;
  };

  static constexpr const char* grid_colour = "#d9d9d9";
  static constexpr const char* data_colour = "#1f5fa8";
  static constexpr const char* reference_colour = "#9aa3ad";

  Svg(double width, double height, std::string_view title);

  void line(Point from, Point to, const char* colour);
  void dot(Point centre, const char* colour);
  void box(Point corner, Point size, const char* colour);
  /// `anchor` is "start", "middle" or "end".
  void text(Point at, std::string_view words, const char* anchor);

  std::string finish() const { return body_ + "</svg>\n"; }

 private:
  std::string body_;
};

}  // namespace matsq
