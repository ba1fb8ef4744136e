#include "report/charts/bar_chart.hpp"

#include <limits>
#include <matsq/table.hpp>

#include "report/charts/svg.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

constexpr double page_margin = 14;
constexpr double text_height = 18;
constexpr double bar_pitch = 24;
constexpr double bar_thickness = 16;
constexpr double bars_width = 480;
constexpr double beside_bar = 8;

/// A label stays on one line. Its end tells like devices apart, so a long one loses its middle.
std::string shortened_label(std::string_view label) {
  constexpr std::size_t kept = 32;
  const std::size_t count = character_count(label);
  if (count <= 2 * kept + 1) return std::string(label);
  std::string start;
  for (std::size_t i = 0; i < kept; ++i) start += take_character(label);
  for (std::size_t i = kept; i < count - kept; ++i) take_character(label);
  return start + "\u2026" + std::string(label);
}

double pixels_of(std::string_view text) {
  return Svg::letter_width * static_cast<double>(character_count(text));
}

Axis axis_for(const BarChart& chart) {
  double lowest = std::numeric_limits<double>::max();
  double highest = 0;
  for (const Panel& panel : chart.panels) {
    for (const Bar& bar : panel.bars) {
      lowest = std::min(lowest, bar.low);
      highest = std::max(highest, bar.high);
    }
  }
  return chart.is_logarithmic ? Axis::logarithmic(lowest, highest) : Axis::linear(highest);
}

/// Draws from the top down. How tall the page must be is known only at the end.
class BarPainter {
 public:
  explicit BarPainter(const BarChart& chart) : chart_(chart), axis_(axis_for(chart)) {
    double widest_text = 0;
    for (const Panel& panel : chart.panels) {
      for (const Bar& bar : panel.bars) {
        left_ = std::max(left_, page_margin + pixels_of(shortened_label(bar.label)) + beside_bar);
        widest_text = std::max(widest_text, pixels_of(bar.text));
      }
    }
    width_ = left_ + bars_width + beside_bar + widest_text + page_margin;
  }

  std::string paint() {
    write_heading(chart_.title);
    for (const Panel& panel : chart_.panels) {
      if (!panel.bars.empty()) paint_panel(panel);
    }
    y_ += beside_bar;
    for (const std::string& note : chart_.notes) {
      for (const std::string& line : wrap_lines(note, Svg::letters_in(width_ - 2 * page_margin))) {
        y_ += text_height;
        svg_.text({page_margin, y_}, line, "start");
      }
    }
    return svg_.finish({width_, y_ + page_margin}, chart_.title);
  }

 private:
  double x_of(double value) const { return left_ + bars_width * axis_.share(value); }

  void write_heading(const std::string& text) {
    // Bold letters are wider.
    for (const std::string& line : wrap_lines(text, Svg::letters_in(0.9 * width_))) {
      y_ += text_height;
      svg_.heading({page_margin, y_}, line);
    }
  }

  void paint_panel(const Panel& panel) {
    y_ += text_height;
    write_heading(panel.title);
    y_ += beside_bar;
    const double bottom = y_ + bar_pitch * static_cast<double>(panel.bars.size());
    for (const double tick : axis_.ticks()) {
      svg_.line({x_of(tick), y_}, {x_of(tick), bottom}, Svg::grid_colour);
      svg_.text({x_of(tick), bottom + text_height}, chart_.tick_text(tick), "middle");
    }
    for (const Bar& bar : panel.bars) {
      paint_bar(bar, y_ + bar_pitch / 2);
      y_ += bar_pitch;
    }
    y_ += text_height;
  }

  void paint_bar(const Bar& bar, double middle) {
    const Svg::Point corner{left_, middle - bar_thickness / 2};
    const Svg::Point size{std::max(1.0, x_of(bar.value) - left_), bar_thickness};
    if (bar.is_hollow) {
      svg_.outline(corner, size, bar.colour);
    } else {
      svg_.box(corner, size, bar.colour);
    }
    if (bar.low < bar.high) {
      svg_.line({x_of(bar.low), middle}, {x_of(bar.high), middle}, Svg::ink_colour);
      for (const double end : {x_of(bar.low), x_of(bar.high)}) {
        svg_.line({end, middle - 4}, {end, middle + 4}, Svg::ink_colour);
      }
    }
    const double baseline = middle + 4.5;
    svg_.text({left_ - beside_bar, baseline}, shortened_label(bar.label), "end");
    svg_.text({x_of(bar.high) + beside_bar, baseline}, bar.text, "start");
  }

  const BarChart& chart_;
  Axis axis_;
  Svg svg_;
  double left_ = 0;  ///< where the bars start
  double width_ = 0;
  double y_ = beside_bar;
};

}  // namespace

std::string svg_of(const BarChart& chart) { return BarPainter(chart).paint(); }

}  // namespace matsq
