#include "plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>

#include "output.hpp"

namespace cli {
namespace {

constexpr double width = 860;
constexpr double left = 90;
constexpr double right = 620;
constexpr double legend_line = 20;
// This is the least span of an axis, as a share of its values. A smaller one would need labels too
// long for their room.
constexpr double least_span = 1e-4;

// These are Okabe and Ito's colours, which stay apart for colour-blind readers.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                             "#E69F00", "#56B4E9", "#000000"};
constexpr std::array dashes{"none", "7 4", "2 3"};

std::string text(double x, double y, std::string_view content, std::string_view attributes = "") {
  std::string escaped;
  for (const char letter : printable(content)) {
    const bool markup = letter == '<' || letter == '>' || letter == '&';
    escaped += markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", x, y, attributes, escaped);
}

// This maps the values of one coordinate to pixels, between round numbers.
class Scale {
 public:
  Scale(const Panel& panel, const Axis& axis, double Point::*coordinate, double from, double to)
      : logarithmic_(axis.logarithmic), from_(from), to_(to) {
    std::vector<double> values;
    for (const Series& series : panel.series) {
      for (const Point& point : series.points) {
        if (shows(point.*coordinate)) values.push_back(position(point.*coordinate));
      }
    }
    if (values.empty()) values = {0, 1};
    if (axis.from_zero) values.push_back(0);
    const auto [least, most] = std::ranges::minmax(values);
    const double span =
        std::max({most - least, least_span * std::abs(most), most == least ? 1e-3 : 0.0});
    step_ = std::pow(10.0, std::floor(std::log10(span / 3)));
    for (const double factor : {2.0, 2.5, 2.0}) step_ *= span / step_ > 8 ? factor : 1;
    if (logarithmic_ || axis.whole) step_ = std::ceil(step_);
    first_ = std::floor(least / step_ + 1e-9);
    count_ = std::max(static_cast<int>(std::ceil(most / step_ - 1e-9) - first_), 1);
  }

  bool shows(double value) const { return std::isfinite(position(value)); }
  double operator()(double value) const {
    return from_ + (to_ - from_) * (position(value) / step_ - first_) / count_;
  }
  std::vector<double> ticks() const {
    std::vector<double> values;
    for (int k = 0; k <= count_; ++k) {
      values.push_back(logarithmic_ ? std::pow(10.0, (first_ + k) * step_)
                                    : (first_ + k) * step_ + 0.0);
    }
    return values;
  }

 private:
  double position(double value) const { return logarithmic_ ? std::log10(value) : value; }

  bool logarithmic_;
  double from_, to_;
  double step_, first_;
  int count_;
};

std::string step_path(const Series& series, const Scale& x, const Scale& y) {
  std::string path;
  Point last{};
  for (const Point& point : series.points) {
    if (!x.shows(point.x) || !y.shows(point.y)) continue;
    const Point pixel{x(point.x), y(point.y)};
    const bool moved = std::hypot(pixel.x - last.x, pixel.y - last.y) > 1.5;
    if (!moved && &point != &series.points.back()) continue;
    path += path.empty() ? fmt::format("M{:.1f} {:.1f}h0.1", pixel.x, pixel.y)
                         : fmt::format("H{:.1f}V{:.1f}", pixel.x, pixel.y);
    last = pixel;
  }
  return path;
}

std::string draw_panel(const Panel& panel, double top, double bottom) {
  const Scale x(panel, panel.x, &Point::x, left, right);
  const Scale y(panel, panel.y, &Point::y, bottom, top);
  std::string svg;
  for (const double tick : x.ticks()) {
    svg += fmt::format("<path d='M{:.1f} {}V{}' stroke='#ddd'/>\n", x(tick), top, bottom);
    svg += text(x(tick), bottom + 18, fmt::format("{:.9g}", tick), "text-anchor='middle'");
  }
  for (const double tick : y.ticks()) {
    svg += fmt::format("<path d='M{} {:.1f}H{}' stroke='#ddd'/>\n", left, y(tick), right);
    svg += text(left - 8, y(tick) + 4, fmt::format("{:.9g}", tick), "text-anchor='end'");
  }
  svg += text((left + right) / 2, bottom + 38, panel.x.label, "text-anchor='middle'");
  svg +=
      text(-(top + bottom) / 2, 18, panel.y.label, "text-anchor='middle' transform='rotate(-90)'");
  for (std::size_t k = 0; k < panel.series.size(); ++k) {
    const double line = top + 10 + legend_line * static_cast<double>(k);
    svg += fmt::format(
        "<path d='{}M{} {}h26' fill='none' stroke='{}' stroke-dasharray='{}' stroke-width='2' "
        "stroke-linecap='round'/>\n",
        step_path(panel.series[k], x, y), right + 16, line, colours[k % colours.size()],
        dashes[k / colours.size() % dashes.size()]);
    svg += text(right + 50, line + 4, panel.series[k].name);
  }
  return svg;
}

}  // namespace

std::string draw(const std::string& title, const std::vector<Panel>& panels) {
  std::string body = text(left, 26, title, "font-size='15' font-weight='bold'");
  double top = 46;
  for (const Panel& panel : panels) {
    const double height = std::max(panels.size() == 1 ? 340.0 : 190.0,
                                   legend_line * static_cast<double>(panel.series.size()));
    body += draw_panel(panel, top, top + height);
    top += height + 56;
  }
  return fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0}' height='{1}' viewBox='0 0 {0} {1}' "
      "font-family='sans-serif' font-size='13'>\n<rect width='{0}' height='{1}' "
      "fill='white'/>\n{2}</svg>\n",
      width, top, body);
}

}  // namespace cli
