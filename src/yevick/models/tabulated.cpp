#include "yevick/models/tabulated.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "yevick/numerics/dot.hpp"
#include "yevick/numerics/interpolation.hpp"
#include "yevick/numerics/smoothing.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick::models {
namespace {

constexpr int degree = 5;

// An energy of this many kT keeps particles apart as well as a hard core does: exp(-20) is 2e-9.
constexpr double wall_energy = 20;

// Above this many kT a value is not worth interpolating, and only marks a core.
constexpr double huge_energy = 1e5;

// Below this r^2 |u| at its end, a table has decayed. The tail that is cut off there would add
// about r^2 u times the density to the energy per particle. The density is at most about one
// particle per square of the distance at which u is `closest_approach`, so that is the unit of r.
constexpr double max_truncation_error = 1e-2;
constexpr double closest_approach = 5;  // in kT; empirical

// Empirical: an error of extrapolation that is this many times its neighbours' shows a jump or a
// kink.
constexpr double contrast = 10;

// Newton's form of the interpolating polynomial, on a stencil that grows one row at a time towards
// the side with the smaller divided difference, which is the smoother side.
class EnoInterpolant {
 public:
  EnoInterpolant(std::vector<double> r, std::vector<double> u) : r_(std::move(r)) {
    differences_[0] = std::move(u);
    for (int k = 1; k <= degree; ++k) {
      for (int n = 0; n + k < size_of(r_); ++n) {
        const std::vector<double>& lower = differences_[k - 1];
        differences_[k].push_back((lower[n + 1] - lower[n]) / (r_[n + k] - r_[n]));
      }
    }
  }

  struct Value {
    double u;
    double last_term;  // which estimates the error
  };

  Value operator()(double r) const {
    const auto above = std::upper_bound(r_.begin() + 1, r_.end() - 1, r);
    int first = static_cast<int>(above - r_.begin()) - 1;
    double u = differences_[0][first];
    double product = r - r_[first];
    double term = 0;
    for (int k = 1; k <= degree; ++k) {
      const std::vector<double>& d = differences_[k];
      const bool left = k > 1 && first > 0 &&
                        (first == size_of(d) || std::abs(d[first - 1]) < std::abs(d[first]));
      if (left) --first;
      term = d[first] * product;
      u += term;
      product *= r - r_[left ? first : first + k];
    }
    return {u, term};
  }

  // The largest error midway between two rows. Where u is high it counts less, by the Boltzmann
  // factor, because particles seldom get there.
  double error() const {
    double largest = 0;
    for (int n = 1; n < size_of(r_); ++n) {
      const auto [u, last_term] = (*this)((r_[n - 1] + r_[n]) / 2);
      largest = std::max(largest, std::abs(last_term) * std::exp(-std::max(u, 0.0)));
    }
    return largest;
  }

 private:
  std::vector<double> r_;
  std::array<std::vector<double>, degree + 1> differences_;
};

void require_sorted(const std::vector<double>& r) {
  for (int n = 0; n < size_of(r); ++n) {
    if (!(r[n] >= 0 && std::isfinite(r[n]))) {
      refuse("the potential's table has r = ", r[n], "; r must be finite and not negative");
    }
    if (n > 0 && r[n] <= r[n - 1]) {
      refuse("the potential's table is not sorted: r = ", r[n], " follows ", r[n - 1],
             "; sort it by rising r, with each r once");
    }
  }
}

// The number of leading rows up to the last zero that only fills the core. Such zeros end in a
// jump, whereas a potential that truly vanishes at small r leaves 0 gradually.
int zeros_in_core(const PotentialTable& table) {
  // Empirical: a jump is higher than rounding, and u grows by less than this factor after it. If u
  // left 0 as the square root of the distance, or any higher power, it would grow by more.
  constexpr double smallest_jump = 0.02;
  constexpr double largest_growth = 1.3;
  const std::vector<double>& u = table.u;
  int first = 0;
  while (first < size_of(u) && !std::isfinite(u[first])) ++first;
  int end = first;
  while (end < size_of(u) && u[end] == 0) ++end;
  if (end == first || end + 1 >= size_of(u)) return 0;
  if (!(u[end] < huge_energy)) return end;
  // Zeros outside a core that is marked otherwise are values. One NaN may be just 0 / 0 at r = 0.
  if (first > 1 || std::isinf(u[0]) || (first == 1 && table.r[1] > 2 * (table.r[2] - table.r[1]))) {
    return 0;
  }
  const double height = std::abs(u[end]);
  const bool jumps = height > smallest_jump && std::abs(u[end + 1]) < largest_growth * height;
  return jumps || u[end] > wall_energy ? end : 0;
}

// The number of leading rows that stand for a hard core. After any zeros, users mark one by inf, by
// NaN, by a huge number, or by the same large number in row after row.
int rows_in_core(const std::vector<double>& u, int zeros) {
  const bool flat =
      zeros + 1 < size_of(u) && u[zeros] == u[zeros + 1] && u[zeros] > 2 * wall_energy;
  int rows = zeros;
  while (rows < size_of(u) && (!(u[rows] <= huge_energy) || (flat && u[rows] == u[zeros]))) ++rows;
  return rows;
}

// The unit of the last decimal place if the values were rounded to nine places or fewer, or else 0.
// It is at most 1e-3.
double rounding_unit(const std::vector<double>& u) {
  for (double scale = 1e3; scale < 1e10; scale *= 10) {
    const auto whole = [scale](double value) { return std::round(value * scale) / scale == value; };
    if (std::all_of(u.begin(), u.end(), whole)) return 1 / scale;
  }
  return 0;
}

// How far a row lies from the parabola through the three rows from `first`.
double extrapolation_error(const std::vector<double>& r, const std::vector<double>& u, int first,
                           int row) {
  const numerics::Lagrange parabola({r[first], r[first + 1], r[first + 2]});
  return std::abs(u[row] - numerics::dot(parabola(r[row]), std::span(u).subspan(first)));
}

// The first row of each smooth piece, followed by the number of rows. A jump or a kink is detected
// where extrapolating a parabola from the three preceding rows errs by far more than it does at the
// neighbouring rows.
std::vector<int> starts_of_pieces(const std::vector<double>& r, const std::vector<double>& u,
                                  double unit) {
  constexpr int neighbours = 8;  // empirical: the rows on each side that set the background error
  std::vector<double> errors(r.size());
  for (int n = 3; n < size_of(r); ++n) errors[n] = extrapolation_error(r, u, n - 3, n);
  std::vector<int> starts{0};
  for (int n = 0; n + degree < size_of(r); ++n) {
    if (n - 1 - starts.back() <= degree) continue;
    double background = std::max(unit / 2, 1e-9);
    for (int m = std::max(n - neighbours, starts.back() + 3);
         m < std::min(n + 3 + neighbours, size_of(r)); ++m) {
      if (m < n || m >= n + 3) background = std::max(background, errors[m]);
    }
    // If the preceding row fits the new piece too, the kink lies on that row.
    if (errors[n] > contrast * background)
      starts.push_back(extrapolation_error(r, u, n, n - 1) < errors[n] / contrast ? n - 1 : n);
  }
  starts.push_back(size_of(r));
  return starts;
}

// The potential is smooth between its breaks, and 0 beyond the last row. Its `scatter` is the root
// mean square of what smoothing removed.
PairPotential interpolate_table(const std::vector<double>& r, const std::vector<double>& u) {
  const double unit = rounding_unit(u);
  const std::vector<int> starts = starts_of_pieces(r, u, unit);
  PairPotential potential;
  std::vector<EnoInterpolant> pieces;
  for (int k = 0; k + 1 < size_of(starts); ++k) {
    const std::vector at(r.begin() + starts[k], r.begin() + starts[k + 1]);
    const auto given = std::span(u).subspan(starts[k], at.size());
    const std::vector<double> smooth = numerics::smoothed(at, given, unit);
    for (int n = 0; n < size_of(at); ++n) {
      if (given[n] < wall_energy)
        potential.scatter += std::pow(smooth[n] - given[n], 2) / size_of(r);
    }
    pieces.emplace_back(at, smooth);
    potential.interpolation_error = std::max(potential.interpolation_error, pieces.back().error());
    potential.breaks.push_back(r[std::min(starts[k + 1], size_of(r) - 1)]);
  }
  potential.scatter = std::sqrt(potential.scatter);
  potential.outside = [pieces, ends = potential.breaks](double at) {
    const auto piece = std::upper_bound(ends.begin(), ends.end(), at) - ends.begin();
    return piece < size_of(pieces) ? pieces[piece](at).u : 0;
  };
  return potential;
}

// A program that tabulates up to its cut-off writes u = 0 in the last row. Returns the row at which
// u drops to 0, if too few zeros follow for `starts_of_pieces` to find that jump.
std::optional<int> final_jump(const std::vector<double>& r, const std::vector<double>& u) {
  int row = size_of(u);
  while (row > 0 && u[row - 1] == 0) --row;
  if (row == size_of(u) || row + degree < size_of(u) || row < 2 * degree) return std::nullopt;
  double background = std::max(rounding_unit(u), 1e-9);
  for (int n = row - degree; n < row; ++n) {
    background = std::max(background, extrapolation_error(r, u, n - 3, n));
  }
  const bool jumps = extrapolation_error(r, u, row - 3, row) > contrast * background;
  return jumps ? std::optional(row) : std::nullopt;
}

// Whether a table may end at a cut-off, where u is `last`. Simulations cut Lennard-Jones where it
// is some hundredths of kT, a few diameters out. A slow tail is as low only much farther out.
bool ends_at_cut_off(double end_in_sizes, double last) {
  // Empirical: the largest |u|, and the largest r^2 |u| with r in units of the particles' size.
  constexpr double largest_jump = 0.1;
  constexpr double largest_tail = 0.5;
  return last <= largest_jump && end_in_sizes * end_in_sizes * last <= largest_tail;
}

// A steeper tail holds nothing, and its amplitude would overflow in other units.
constexpr double negligible_power = 40;

// The n of a table that ends as A / r^n, if n is at least 3. Any smooth curve is a power of r over
// a short stretch, so the law must hold over the last quarter of the range, however many rows that
// is.
std::optional<double> final_power(const std::vector<double>& r, const std::vector<double>& u) {
  // This admits values with six digits. Lennard-Jones up to 2.5 diameters misses it 300-fold.
  constexpr double max_deviation = 1e-5;
  int first = size_of(r) - 1 - degree;
  while (first > 0 && r[first] > 0.75 * r.back()) --first;
  const double slope = std::log(u[first] / u.back()) / std::log(r.back() / r[first]);
  // A whole number or a half is preferred, so that rounding cannot take 3 below 3.
  for (const double power : {std::round(2 * slope) / 2, slope}) {
    bool fits = power >= 3;
    for (int n = first; fits && n < size_of(r); ++n) {
      fits = std::abs(u[n] / u.back() * std::pow(r[n] / r.back(), power) - 1) < max_deviation;
    }
    if (fits) return power;
  }
  return std::nullopt;
}

// The last row is then no break, because the power law takes over at the same value.
PairPotential continued(PairPotential potential, double power) {
  const double end = just_below(potential.breaks.back());
  const double last = potential(end);
  potential.breaks.pop_back();
  potential.outside = [=, u = std::move(potential.outside)](double r) {
    return r < end ? u(r) : last * std::pow(end / r, power);
  };
  if (power < negligible_power) potential.tail = {last * std::pow(end, power), power};
  potential.notes.push_back(concat("the potential's table ends as 1/r^", rounded(power, 4),
                                   ", and was continued so; a last row with u = 0 cuts it off"));
  return potential;
}

std::string cut_off_note(double u) {
  return concat("the potential's table ends with a jump from ", rounded(u, 2),
                " kT to 0, which was taken as its cut-off");
}

}  // namespace

PairPotential tabulated(const PotentialTable& table) {
  if (table.r.size() != table.u.size()) {
    refuse("the potential's table has ", table.r.size(), " values of r and ", table.u.size(),
           " of u; give one u for each r");
  }
  require_sorted(table.r);
  const int zeros = zeros_in_core(table);
  const int in_core = rows_in_core(table.u, zeros);
  std::vector r(table.r.begin() + in_core, table.r.end());
  std::vector u(table.u.begin() + in_core, table.u.end());
  if (size_of(r) <= degree) {
    refuse("the potential's table is too short, with ", r.size(),
           " rows where u is finite; give at least ", degree + 1);
  }
  constexpr double as_good_as_infinite = 1e10;  // its rounding error would swamp the other rows
  for (int n = 0; n < size_of(u); ++n) {
    if (!(std::abs(u[n]) < as_good_as_infinite)) {
      refuse("the potential's table has u = ", u[n], " in row ", in_core + n + 1,
             "; only a core, at the start, may be huge, infinite or missing");
    }
  }
  // A table of bin centres starts up to one step after 0.
  const bool from_origin = in_core == 0 && r[0] <= 1.01 * (r[1] - r[0]);
  // LAMMPS forbids a row at 0 even for a bounded potential. The fraction is empirical.
  constexpr double near_origin = 0.1;
  const auto is_lower = [&](double value) { return std::abs(value) < std::abs(u[0]) / 2; };
  const auto half_height = std::find_if(u.begin(), u.end() - 1, is_lower) - u.begin();
  const bool is_bounded = in_core == 0 && !from_origin && r[0] <= near_origin * r[half_height];
  if (in_core == 0 && !from_origin && !is_bounded && u[0] < wall_energy) {
    refuse("the potential's table is too short in range: it starts at r = ", r[0], ", where u is ",
           rounded(u[0], 4), "; start at 0, or where u is above ", wall_energy,
           ", or mark a core by a first row with u = inf");
  }
  // Rows of zeros at the end add nothing to the range. A few are needed, to show the cut-off.
  constexpr int trailing_zeros = degree + 3;
  const std::optional<int> jump = final_jump(r, u);
  for (int n = 0; jump && n < trailing_zeros; ++n) {
    r.push_back(r.back() + (r[*jump] - r[*jump - 1]));
    u.push_back(0);
  }
  int rows = size_of(u);
  const auto zero = [](double value) { return value == 0; };
  while (rows > trailing_zeros && std::all_of(&u[rows - trailing_zeros], u.data() + rows, zero))
    --rows;
  PairPotential potential =
      interpolate_table({r.begin(), r.begin() + rows}, {u.begin(), u.begin() + rows});
  potential.core = from_origin || is_bounded ? 0 : r[0];
  if (is_bounded) {
    const double slope =
        (potential(r[1]) - potential(r[0])) / (r[1] - r[0]);  // of a parabola about 0
    potential.outside = [slope, first = r[0], given = potential.outside](double at) {
      return at < first ? given(first) + slope * (at * at / first - first) / 2 : given(at);
    };
  }
  const auto is_nan = [](double value) { return std::isnan(value); };
  if (zeros > 0 || std::any_of(table.u.begin(), table.u.begin() + in_core, is_nan)) {
    potential.notes.push_back(
        concat("the potential's table starts with ", zeros > 0 ? "0" : "NaN or no data",
               " in place of u, which was taken as a hard core up to row ", in_core + 1));
  }
  if (jump) potential.notes.push_back(cut_off_note(potential(just_below(r[*jump]))));
  // The last value of a noisy table is only known to within its scatter.
  const double end = r[rows - 1];
  const double last = std::min(std::abs(u.back()), std::abs(potential(just_below(end))));
  const double excess = last - 3 * potential.scatter;
  const auto in_sizes = [&](double level) {
    const auto at = [&](double x) { return x < potential.core ? INFINITY : potential.outside(x); };
    return std::max(1.0, end / size_of_potential(at, level));
  };
  if (excess <= 0 || std::pow(in_sizes(closest_approach), 2) * excess <= max_truncation_error) {
    return potential;
  }
  if (const std::optional<double> power = final_power(r, u)) return continued(potential, *power);
  if (!ends_at_cut_off(in_sizes(1), excess)) {
    refuse("the potential's table has not decayed: it ends where u is ", rounded(u.back(), 4),
           " kT; extend its range, or add a last row with u = 0 if it is cut off there");
  }
  potential.notes.push_back(cut_off_note(u.back()));
  return potential;
}

}  // namespace yevick::models
