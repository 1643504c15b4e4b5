// Root finding for a function that is expensive, and that may be undefined in places. The root is
// bracketed by steps of growing length, and then refined by a safeguarded secant method.
#pragma once

#include <functional>
#include <optional>

namespace yevick::numerics {

using PartialFunction = std::function<std::optional<double>(double)>;

struct RootSearch {
  double start;
  double value;  ///< Of the function, at the start.
  double step;   ///< The first one, whose sign is the direction.
  double limit;
  double tolerance;
};

/// The first root that is found between the start and the limit, if any.
std::optional<double> first_root(const PartialFunction& f, RootSearch search);

/// The point between `low` and `high` at which `inside` turns false, to machine precision.
template <class Inside>
double bisect(double low, double high, Inside inside) {
  for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    (inside(middle) ? low : high) = middle;
  }
  return high;
}

}  // namespace yevick::numerics
