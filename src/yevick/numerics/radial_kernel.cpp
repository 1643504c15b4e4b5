#include "yevick/numerics/radial_kernel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "yevick/numerics/dot.hpp"
#include "yevick/numerics/gauss.hpp"
#include "yevick/numerics/quad.hpp"
#include "yevick/numerics/sine_cosine.hpp"
#include "yevick/support/cache.hpp"
#include "yevick/support/vectorised.hpp"

namespace yevick::numerics {
namespace {

// Below this x, a series of 32 even Chebyshev polynomials is exact to rounding. Above it, 18 terms
// of Hankel's asymptotic expansion are.
constexpr double asymptotic_from = 25;
constexpr int chebyshev_terms = 32;
constexpr int hankel_terms = 18;

struct Expansions {
  std::array<double, chebyshev_terms> chebyshev{};
  std::array<double, hankel_terms> hankel{1};
  double phase = 0;
  double amplitude = 0;
};

// The Gauss-Gegenbauer rule for an even function of the cosine of a random direction.
Quadrature direction_cosines(int d) {
  if (d == 1) return {{1, 1}};
  std::vector<double> b(chebyshev_terms, 1.0 / d);
  for (int n = 2; n < chebyshev_terms; ++n)
    b[n] = n * (n + d - 3.0) / ((2 * n + d - 2) * (2 * n + d - 4));
  Quadrature rule = gauss_from_recurrence(std::vector(chebyshev_terms, 0.0), b);
  rule.resize(chebyshev_terms / 2);
  for (QuadratureNode& node : rule) node.weight *= 2;
  return rule;
}

Expansions expand(int d) {
  using std::numbers::pi;
  Expansions result{.phase = (d - 1) * pi / 4,
                    .amplitude = std::tgamma(d / 2.0) * std::sqrt(std::ldexp(1 / pi, d - 1))};
  const Quadrature cosines = direction_cosines(d);
  constexpr double unit = pi / (4 * chebyshev_terms);
  std::array<double, 4 * chebyshev_terms> even_multiples{};  // their cosines, over a whole turn
  for (int n = 0; n < 4 * chebyshev_terms; ++n) even_multiples[n] = std::cos(2 * n * unit);
  for (int odd = 1; odd < 2 * chebyshev_terms; odd += 2) {
    const double x = asymptotic_from * std::cos(odd * unit);
    const double value = integrate(cosines, [x](double t) { return std::cos(x * t); });
    for (int k = 0; k < chebyshev_terms; ++k) {
      const double cosine = k == 0 ? 1 : 2 * even_multiples[k * odd % even_multiples.size()];
      result.chebyshev[k] += value * cosine / chebyshev_terms;
    }
  }
  for (int k = 1; k < hankel_terms; ++k) {
    const double factor = (d - 2) * (d - 2) - (2 * k - 1) * (2 * k - 1);
    result.hankel[k] = result.hankel[k - 1] * factor / (k % 2 == 0 ? -8 * k : 8 * k);
  }
  return result;
}

constinit std::array<Lasting<Expansions>, 10> by_dimension;

const Expansions& expansions(int dimension) {
  return by_dimension.at(dimension - 1).get([dimension] { return expand(dimension); });
}

// The expansions come by value, so that the compiler knows that no store changes them.
YEVICK_VECTORISED void sum_chebyshev(const Expansions series, const double* q, double r,
                                     std::span<double> values) {
  // Each step of Clenshaw's recurrence depends on the last. Advancing sixteen points together keeps
  // the processor busy.
  for (std::size_t first = 0; first < values.size(); first += 16) {
    const std::size_t count = std::min<std::size_t>(16, values.size() - first);
    std::array<double, 16> part{};
    std::copy_n(q + first, count, part.begin());
    Quad twice[4];
    Quad even[4];
    Quad odd[4];
#pragma GCC unroll 4
    for (int n = 0; n < 4; ++n) {
      const Quad t = *quad(&part[4 * n]) * (2 / asymptotic_from * r);
      twice[n] = t * t - 2;
      even[n] = odd[n] = Quad{};
    }
    for (int k = chebyshev_terms - 1; k > 0; k -= 2) {
#pragma GCC unroll 4
      for (int n = 0; n < 4; ++n) {
        odd[n] = twice[n] * even[n] + (series.chebyshev[k] - odd[n]);
        even[n] = twice[n] * odd[n] + (series.chebyshev[k - 1] - even[n]);
      }
    }
#pragma GCC unroll 4
    for (int n = 0; n < 4; ++n) *quad(&part[4 * n]) = even[n] - twice[n] / 2 * odd[n];
    std::copy_n(part.begin(), count, &values[first]);
  }
}

struct Arguments {
  const double* q;
  const double* inverses;
  const double* amplitudes;
  double r;
  double radial_decay;
};

template <int terms>
double hankel(const Expansions& series, double inverse, double cos, double sin) {
  double even = series.hankel[terms - 2];
  double odd = series.hankel[terms - 1];
#pragma GCC unroll 9
  for (int k = terms - 4; k >= 0; k -= 2) {
    even = even * (inverse * inverse) + series.hankel[k];
    odd = odd * (inverse * inverse) + series.hankel[k + 1];
  }
  return even * cos - odd * inverse * sin;
}

YEVICK_VECTORISED void sum_hankel(const Expansions series, const Arguments at,
                                  std::span<double> values) {
  const double per_r = 1 / at.r;
#pragma omp simd
  for (std::size_t n = 0; n < values.size(); ++n) {
    const double angle = at.q[n] * at.r - series.phase;
    values[n] = at.radial_decay * at.amplitudes[n] *
                hankel<hankel_terms>(series, at.inverses[n] * per_r, sine_cosine(angle).cos,
                                     sine_cosine(angle).sin);
  }
}

// With uniform steps in q, the sines and cosines of one group of points follow from those of the
// group before by a rotation.
constexpr int group = 16;

template <int terms>
YEVICK_VECTORISED void sum_hankel_by_groups(const Expansions series, const Arguments at,
                                            double step, std::span<double> values) {
  alignas(64) std::array<double, group> cos;  // NOLINT(*-member-init)
  alignas(64) std::array<double, group> sin;  // NOLINT(*-member-init)
#pragma omp simd
  for (int n = 0; n < group; ++n) {
    cos[n] = at.radial_decay * sine_cosine(at.q[n] * at.r - series.phase).cos;
    sin[n] = at.radial_decay * sine_cosine(at.q[n] * at.r - series.phase).sin;
  }
  const SineCosine rotation = sine_cosine(group * step * at.r);
  const double per_r = 1 / at.r;
  for (std::size_t first = 0; first < values.size(); first += group) {
#pragma omp simd
    for (int n = 0; n < group; ++n) {
      values[first + n] = at.amplitudes[first + n] *
                          hankel<terms>(series, at.inverses[first + n] * per_r, cos[n], sin[n]);
      const double rotated = cos[n] * rotation.cos - sin[n] * rotation.sin;
      sin[n] = sin[n] * rotation.cos + cos[n] * rotation.sin;
      cos[n] = rotated;
    }
  }
}

// inverse^((d - 1) / 2)
double half_power(double inverse, int dimension) {
  double power = dimension % 2 == 0 ? std::sqrt(inverse) : 1;
  for (int d = dimension; d > 2; d -= 2) power *= inverse;
  return power;
}

YEVICK_VECTORISED void fill_amplitudes(int dimension, std::span<const double> q, double* inverses,
                                       double* amplitudes, double amplitude) {
#pragma omp simd
  for (std::size_t n = 0; n < q.size(); ++n) {
    inverses[n] = 1 / q[n];
    const double root = std::sqrt(inverses[n]);
    amplitudes[n] = amplitude * (dimension % 2 == 0 ? root : 1);
  }
  for (int d = dimension; d > 2; d -= 2) multiply({amplitudes, q.size()}, {inverses, q.size()});
}

}  // namespace

RadialKernel::RadialKernel(int dimension, std::vector<double> q)
    : dimension_(dimension),
      q_(std::move(q)),
      inverses_(q_.size()),
      amplitudes_(q_.size()),
      first_uniform_(q_.size()) {
  fill_amplitudes(dimension, q_, inverses_.data(), amplitudes_.data(),
                  expansions(dimension).amplitude);
}

double RadialKernel::radial_decay(double r) const { return half_power(1 / r, dimension_); }

void RadialKernel::assume_uniform_steps(std::size_t first, double step, double error) {
  first_uniform_ = first;
  step_ = step;
  for (int n = 0, terms = 4; n < 3; ++n, terms += 4) {
    const double next = std::abs(expansions(dimension_).hankel[terms]);
    series_thresholds_[n] = std::pow(next / error, 1.0 / terms);
  }
}

void RadialKernel::evaluate(double r, std::size_t first, std::span<double> values) const {
  const Expansions& series = expansions(dimension_);
  const auto count_below = [&](double x) -> std::size_t {
    const auto q = std::span(q_).subspan(first, values.size());
    if (q.empty() || q.front() * r >= x) return 0;
    if (q.back() * r < x) return q.size();
    return std::partition_point(q.begin(), q.end(), [&](double k) { return k * r < x; }) -
           q.begin();
  };
  const double decay = radial_decay(r);
  const auto fill = [&](std::size_t count, auto sum) {
    if (count == 0) return;
    sum(Arguments{&q_[first], &inverses_[first], &amplitudes_[first], r, decay},
        values.first(count));
    first += count;
    values = values.subspan(count);
  };
  fill(count_below(asymptotic_from),
       [&](const Arguments& at, auto out) { sum_chebyshev(series, at.q, r, out); });

  // Beyond x = 1e15 a double cannot resolve the phase, so the kernel is set to its mean, 0.
  const std::size_t all = count_below(1e15);
  const std::size_t nonuniform = std::min(all, std::max(first_uniform_, first) - first);
  const std::size_t grouped = (all - nonuniform) / group * group;
  fill(all - grouped, [&](const Arguments& at, auto out) { sum_hankel(series, at, out); });
  fill(grouped, [&](const Arguments& at, auto out) {
    const double x = at.q[0] * r;
    if (x > series_thresholds_[0]) return sum_hankel_by_groups<4>(series, at, step_, out);
    if (x > series_thresholds_[1]) return sum_hankel_by_groups<8>(series, at, step_, out);
    if (x > series_thresholds_[2]) return sum_hankel_by_groups<12>(series, at, step_, out);
    sum_hankel_by_groups<hankel_terms>(series, at, step_, out);
  });
  std::fill(values.begin(), values.end(), 0);
}

std::vector<double> radial_kernel(int dimension, std::span<const double> q, double r) {
  std::vector<double> values(q.size());
  for (auto first = q.begin(); first != q.end();) {
    const auto last = std::is_sorted_until(first, q.end());
    RadialKernel(dimension, {first, last})
        .evaluate(r, 0, std::span(values).subspan(first - q.begin(), last - first));
    first = last;
  }
  return values;
}

}  // namespace yevick::numerics
