#include "bench/sampling/charts.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <sstream>

namespace bench {
namespace {

constexpr const char* colours[] = {"#777", "#d55e00", "#0072b2"};

/// A pair of axes that start at 0.
struct Panel {
  static constexpr double top = 46, width = 290, height = 150;

  long x(double value) const { return std::lround(left + width * value / most.x); }
  long y(double value) const { return std::lround(top + height * (1 - value / most.y)); }

  template <class Text>
  void label(long at_x, long at_y, const char* anchor, const Text& text) const {
    svg << "<text x='" << at_x << "' y='" << at_y << "' text-anchor='" << anchor << "'>" << text
        << "</text>\n";
  }
  void line(const std::vector<Point>& points, const char* colour) const {
    svg << "<polyline fill='none' stroke-width='1.5' stroke='" << colour << "' points='";
    for (const Point& point : points) svg << x(point.x) << ',' << y(point.y) << ' ';
    svg << "'/>\n";
  }
  void frame(const std::string& title, const char* unit) const {
    label(x(most.x / 2), y(most.y) - 10, "middle", title);
    label(x(most.x / 2), y(0) + 30, "middle", unit);
    for (int i = 0; i <= 5; ++i) label(x(most.x * i / 5), y(0) + 15, "middle", most.x * i / 5);
  }
  void level(double value, const std::string& text) const {
    line({{0, value}, {most.x, value}}, "#e4e4e4");
    label(x(0) - 5, y(value) + 4, "end", text);
  }

  std::ostream& svg;
  double left;
  Point most;
};

void draw_over_time(std::ostream& svg, const std::string& problem,
                    const std::vector<Curves>& samplers, double seconds) {
  constexpr const char* powers[] = {"1", "10", "100", "1k", "10k", "100k", "1M", "10M", "100M"};
  double most = 10;
  for (const Curves& curves : samplers) most = std::max(most, curves.over_time.back().y);
  const Panel panel{svg, 45, {seconds, std::ceil(std::log10(most))}};
  panel.frame(problem + ": distinct valid values", "seconds");
  for (int power = 0; power <= panel.most.y; ++power) panel.level(power, powers[power]);
  for (std::size_t i = 0; i < samplers.size(); ++i) {
    std::vector<Point> points = samplers[i].over_time;
    for (Point& point : points) point.y = std::log10(std::max(point.y, 1.0));
    panel.line(points, colours[i]);
  }
}

void draw_sizes(std::ostream& svg, const std::string& problem,
                const std::vector<Curves>& samplers) {
  std::vector<std::vector<Point>> lines;
  Point most{1, 1};
  for (const Curves& curves : samplers) {
    const double total = std::accumulate(curves.sizes.begin(), curves.sizes.end(), 0.0);
    std::vector<Point>& points = lines.emplace_back();
    for (const double count : curves.sizes) {
      points.push_back({static_cast<double>(points.size()), 100 * count / total});
      most = {std::max(most.x, points.back().x), std::max(most.y, points.back().y)};
    }
  }
  const Panel panel{svg, 400, {5 * std::ceil(most.x / 5), 10 * std::ceil(most.y / 10)}};
  panel.frame(problem + ": size distribution", "nodes or elements");
  for (int share = 0; share <= panel.most.y; share += 10) {
    panel.level(share, std::to_string(share) + "%");
  }
  for (std::size_t i = 0; i < lines.size(); ++i) panel.line(lines[i], colours[i]);
}

}  // namespace

std::string draw_charts(const std::string& problem, const std::vector<Curves>& samplers,
                        double seconds) {
  std::ostringstream svg;
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='710' height='236' "
         "font-family='sans-serif' font-size='11'>\n"
         "<rect width='710' height='236' fill='white'/>\n";
  for (std::size_t i = 0; i < samplers.size(); ++i) {
    svg << "<text x='" << 250 + 90 * i << "' y='16' font-weight='bold' fill='" << colours[i] << "'>"
        << samplers[i].sampler << "</text>\n";
  }
  draw_over_time(svg, problem, samplers, seconds);
  draw_sizes(svg, problem, samplers);
  return svg.str() + "</svg>\n";
}

}  // namespace bench
