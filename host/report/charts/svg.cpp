#include "report/charts/svg.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace matsq {
namespace {

/// XML has no place for U+FFFE and U+FFFF, nor for what only looks like UTF-8: a surrogate, a
/// number past the last character, or a form that is longer than it need be.
bool is_allowed_in_xml(std::string_view character) {
  constexpr char32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
  if (character.size() == 1) return static_cast<unsigned char>(character[0]) < 0x80;
  char32_t number = character[0] & (0x7F >> character.size());
  for (const char byte : character.substr(1)) number = number << 6 | (byte & 0x3F);
  const bool is_surrogate = number >= 0xD800 && number < 0xE000;
  return number >= least_of_length[character.size()] && number <= 0x10FFFF && !is_surrogate &&
         number != 0xFFFE && number != 0xFFFF;
}

std::string xml_escaped(std::string_view words) {
  const std::string text = printable(words);
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view character = take_character(rest);
    if (is_one_of(character[0], "&<>")) {
      result += fmt::format("&#{};", static_cast<int>(character[0]));
    } else {
      result += is_allowed_in_xml(character) ? character : "\uFFFD";
    }
  }
  return result;
}

}  // namespace

const char* Svg::colour_of(std::string_view method) {
  constexpr std::pair<std::string_view, const char*> colours[] = {{"gray", "#1f5fa8"},
                                                                  {"sliced", "#e08214"},
                                                                  {"orbits", "#2b8a3e"},
                                                                  {"direct", "#862e9c"},
                                                                  {"graphs", "#0c8599"}};
  for (const auto& [name, colour] : colours) {
    if (name == method) return colour;
  }
  return "#9aa3ad";
}

std::string Svg::finish(Point size, std::string_view title) const {
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
                     R"(viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="13">)"
                     "\n<title>{2}</title>\n"
                     R"(<rect width="100%" height="100%" fill="white"/>)"
                     "\n{3}</svg>\n",
                     size.x, size.y, xml_escaped(title), body_);
}

void Svg::line(Point from, Point to, const char* colour, double width) {
  body_ +=
      fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\" stroke-width=\"{}\"/>\n",
                  from.x, from.y, to.x, to.y, colour, width);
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

void Svg::outline(Point corner, Point size, const char* colour) {
  body_ += fmt::format(
      "<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" fill=\"white\" "
      "stroke=\"{}\" stroke-width=\"1.5\"/>\n",
      corner.x, corner.y, size.x, size.y, colour);
}

void Svg::text(Point at, std::string_view words, const char* anchor, const char* colour) {
  body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" fill=\"{}\">{}</text>\n",
                       at.x, at.y, anchor, colour, xml_escaped(words));
}

void Svg::heading(Point at, std::string_view words) {
  body_ +=
      fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" font-weight=\"bold\" fill=\"{}\">{}</text>\n",
                  at.x, at.y, ink_colour, xml_escaped(words));
}

}  // namespace matsq
