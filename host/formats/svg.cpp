#include "formats/svg.hpp"

#include <fmt/format.h>

#include "formats/text.hpp"

namespace matsq {
namespace {

std::string xml_escaped(std::string_view words) {
  std::string result;
  for (const char c : printable(words)) {
    const bool markup = c == '&' || c == '<' || c == '>';
    result += markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return result;
}

}  // namespace

Svg::Svg(double width, double height, std::string_view title)
    : body_(fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" )"
                        R"(viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="13">)"
                        "\n<title>{2}</title>\n",
                        width, height, xml_escaped(title))) {
  box({0, 0}, {width, height}, "white");
}

void Svg::line(Point from, Point to, const char* colour) {
  body_ += fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\"/>\n", from.x, from.y,
                       to.x, to.y, colour);
}

void Svg::dot(Point centre, const char* colour) {
  body_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"2\" fill=\"{}\"/>\n", centre.x,
                       centre.y, colour);
}

void Svg::box(Point corner, Point size, const char* colour) {
  body_ += fmt::format(
      "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" fill=\"{}\"/>\n",
      corner.x, corner.y, size.x, size.y, colour);
}

void Svg::text(Point at, std::string_view words, const char* anchor) {
  body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", at.x, at.y,
                       anchor, xml_escaped(words));
}

}  // namespace matsq
