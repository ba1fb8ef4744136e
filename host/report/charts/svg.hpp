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

  // A colour means one thing in all charts.
  static constexpr const char* ink_colour = "#222222";
  static constexpr const char* grid_colour = "#d9d9d9";
  static constexpr const char* error_colour = "#c92a2a";
  /// Each method has its own. Anything else is a reference, and grey.
  static const char* colour_of(std::string_view method);

  /// About what a character of text takes, in pixels.
  static constexpr double letter_width = 7.6;
  static std::size_t letters_in(double pixels) {
    return static_cast<std::size_t>(pixels / letter_width);
  }

  void line(Point from, Point to, const char* colour, double width = 1);
  void dot(Point centre, const char* colour);
  void box(Point corner, Point size, const char* colour);
  void outline(Point corner, Point size, const char* colour);
  /// `anchor` is "start", "middle" or "end".
  void text(Point at, std::string_view words, const char* anchor, const char* colour = ink_colour);
  void heading(Point at, std::string_view words);

  /// The document, on a white page of that size.
  std::string finish(Point size, std::string_view title) const;

 private:
  std::string body_;
};

}  // namespace matsq
