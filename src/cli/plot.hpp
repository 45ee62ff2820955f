// This file draws step charts as SVG.
#pragma once

#include <string>
#include <vector>

namespace cli {

struct Point {
  double x;
  double y;
};

// Each value holds until the next.
struct Series {
  std::string name;
  std::vector<Point> points;
};

struct Axis {
  std::string label;
  bool logarithmic = false;
  bool from_zero = false;
  bool whole = false;  // Such an axis has ticks only at whole numbers.
};

struct Panel {
  Axis x, y;
  std::vector<Series> series;
};

// This draws one panel below another, each with its legend.
std::string draw(const std::string& title, const std::vector<Panel>& panels);

}  // namespace cli
