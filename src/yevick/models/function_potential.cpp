#include "yevick/models/function_potential.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/models/power_tail.hpp"
#include "yevick/numerics/root.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick::models {
namespace {

constexpr double min_radius = 1.0 / 1024;
constexpr int max_breaks = 8;
constexpr double min_break_ratio = 1.001;  // breaks that are closer count as one

// These thresholds are empirical.
constexpr double smooth_roughness = 1e-10;    // an interval that is less rough has no break
constexpr double rounding_roughness = 1e-12;  // less roughness than this is rounding error
constexpr double bracket_width = 2e-4;        // to which a break is bracketed, relative to r

// The eighth finite difference of the Boltzmann factor exp(-u) over an interval. It is tiny where
// that factor is smooth, however steep u is, and large across a jump or a kink.
double roughness(const PairPotential& u, double from, double to) {
  constexpr std::array binomials{1, -8, 28, -56, 70, -56, 28, -8, 1};
  double sum = 0;
  double largest = 1;
  for (int n = 0; n <= 8; ++n) {
    const double value = std::exp(-u(std::lerp(from, to, n / 8.0)));
    sum += binomials[n] * value;
    largest = std::max(largest, value);
  }
  return std::abs(sum) / largest;
}

// Locates a break by halving the interval repeatedly and keeping the roughest half. The three
// candidate halves overlap, so that no break can fall between them.
double roughest_point(const PairPotential& u, double from, double to) {
  while (to - from > 1e-15 * to) {
    const double half = (to - from) / 2;
    double best = from;
    double max_roughness = 0;
    for (const double start : {from, from + half / 2, from + half}) {
      if (const double rough = roughness(u, start, start + half); rough > max_roughness) {
        best = start;
        max_roughness = rough;
      }
    }
    if (max_roughness < rounding_roughness) break;
    from = best;
    to = best + half;
  }
  return (from + to) / 2;
}

// Appends the jumps and kinks between `from` and `to`. The two halves overlap here too.
// NOLINTNEXTLINE(misc-no-recursion): a bisection, of bounded depth
void find_breaks(const PairPotential& u, double from, double to, std::vector<double>& breaks) {
  if (size_of(breaks) > max_breaks || roughness(u, from, to) < smooth_roughness) return;
  if (to - from > bracket_width * to) {
    find_breaks(u, from, std::lerp(from, to, 0.53), breaks);
    find_breaks(u, std::lerp(from, to, 0.47), to, breaks);
  } else if (breaks.empty() || from > breaks.back() * min_break_ratio) {
    breaks.push_back(roughest_point(u, from, to));
  }
}

// A logarithm falls by the same amount whenever r doubles. It is looked for first, because a strong
// one would be refused as too deep a well.
void refuse_logarithm(const std::function<double(double)>& u, double size) {
  constexpr double smallest_drop = 1e-6;  // empirical, and far above rounding errors
  const double r = 1e5 * size;
  const double drop = u(r) - u(2 * r);
  if (drop > smallest_drop && std::abs(u(2 * r) - u(4 * r) - drop) < 1e-3 * drop) {
    refuse("the potential has not decayed: far out it goes as -ln r, as between charges; ",
           "use the potential log:epsilon=E, which adds their neutralising background");
  }
}

}  // namespace

PairPotential potential_from_function(const std::function<double(double)>& function,
                                      const Conversion& conversion, double core,
                                      Truncation truncation) {
  if (!function) refuse("the potential is an empty function; give one");
  const auto u = [=](double r) { return conversion.energy * function(r * conversion.length); };
  PairPotential potential{.outside = u, .core = core / conversion.length};
  truncation.cutoff /= conversion.length;
  const bool is_cut = std::isfinite(truncation.cutoff);
  const double size = !conversion.has_length_unit ? 1
                      : core > 0                  ? potential.core
                                 : std::min(size_of_potential(u), truncation.cutoff);
  const double first = std::max(min_radius * size, just_above(potential.core));
  const double last = std::min(max_radius * size, just_below(truncation.cutoff));
  const auto in_core = [&](double r) { return u(r) == INFINITY; };
  if (in_core(last)) {
    if (last < max_radius * size)
      refuse("the potential is infinite up to its cutoff; give a larger cutoff");
    refuse("the potential has not decayed: it is still infinite at r = ",
           rounded(last * conversion.length, 6), ", and a hard core must end within ", max_radius,
           conversion.has_length_unit
               ? " times the potential's size; check it"
               : " diameters; write it for r in diameters, or give " + option("length_unit"));
  }
  if (!is_cut) refuse_logarithm(u, size);
  if (in_core(first)) potential.core = numerics::bisect(first, last, in_core);
  for (double from = std::max(just_above(potential.core), first); from < last;) {
    const double width = std::clamp(0.02 * size, 0.02 * from, 0.25 * from);  // spans nine samples
    find_breaks(potential, from, std::min(from + width, just_below(truncation.cutoff)),
                potential.breaks);
    from += 0.9 * width;
  }
  if (size_of(potential.breaks) > max_breaks) {
    refuse("the potential has more than ", max_breaks,
           " jumps or kinks; if it interpolates a table, give the table itself");
  }
  if (!is_cut) return with_power_tail(potential, size);
  // A function that is singular at its cut-off is rough just below it.
  std::erase_if(potential.breaks,
                [&](double r) { return r * min_break_ratio > truncation.cutoff; });
  return truncated(potential, truncation);
}

}  // namespace yevick::models
