#pragma once

#include <string>
#include <vector>

namespace bench {

struct Point {
  double x;
  double y;
};

/// One sampler on one problem.
struct Curves {
  std::string sampler;
  /// Distinct valid values by seconds.
  std::vector<Point> over_time;
  /// How many values have each size.
  std::vector<double> sizes;
};

/// The paper's two charts side by side, as SVG.
std::string draw_charts(const std::string& problem, const std::vector<Curves>& samplers,
                        double seconds);

}  // namespace bench
