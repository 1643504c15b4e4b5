#include "yevick/galerkin/matrix_equation.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "yevick/numerics/dot.hpp"
#include "yevick/numerics/linear_system.hpp"

namespace yevick::galerkin {

using numerics::add_product;

// Gauss-Jordan elimination, at all q at once. The matrix is similar to the inverse of S, and has
// the same leading minors. So S is positive definite just if every pivot is positive.
MatrixEquation::MatrixEquation(const Problem& problem, double density, const ByPair& c)
    : problem_(problem), density_(density), c_(c) {
  const int species = problem.species();
  const std::size_t points = c[0].size();
  const auto element = [&](int i, int j) -> Values& { return inverse_[i * species + j]; };
  for (int i = 0; i < species; ++i) {
    for (int j = 0; j < species; ++j) {
      numerics::add_scaled(inverse_.emplace_back(points, i == j ? 1 : 0),
                           -density * problem.fraction[j], c[problem.pair(i, j)]);
    }
  }
  for (int k = 0; k < species; ++k) {
    Values reciprocal = std::exchange(element(k, k), Values(points, 1));
    const auto is_positive = [](double pivot) { return pivot > 0 && pivot < 1e300; };
    is_stable_ = is_stable_ && std::all_of(reciprocal.begin(), reciprocal.end(), is_positive);
    for (double& value : reciprocal) value = 1 / value;
    for (int j = 0; j < species; ++j) numerics::multiply(element(k, j), reciprocal);
    for (int i = 0; i < species; ++i) {
      if (i == k) continue;
      const Values factor = std::exchange(element(i, k), Values(points));
      for (int j = 0; j < species; ++j) add_product(element(i, j), -1, factor, element(k, j));
    }
  }
}

// [eq:matrix-oz] As c D h, and not as h - c, so that a dilute fluid keeps its digits.
ByPair MatrixEquation::indirect() const {
  const Values zero(c_[0].size());
  ByPair h(c_.size(), zero);
  ByPair gamma(c_.size(), zero);
  for (const Pair& pair : problem_.pairs) {
    for (int m = 0; m < problem_.species(); ++m) {
      add_product(h[problem_.pair(pair.i, pair.j)], 1, inverse(pair.i, m),
                  c_[problem_.pair(m, pair.j)]);
    }
  }
  for (const Pair& pair : problem_.pairs) {
    for (int m = 0; m < problem_.species(); ++m) {
      add_product(gamma[problem_.pair(pair.i, pair.j)], density_ * problem_.fraction[m],
                  c_[problem_.pair(pair.i, m)], h[problem_.pair(m, pair.j)]);
    }
  }
  return gamma;
}

// A change of c changes h by A (that change) A^T, where A is the inverse.
Values MatrixEquation::derivative(const Pair& of_gamma, const Pair& of_c) const {
  const auto [i, j, k, l] = std::tuple(of_gamma.i, of_gamma.j, of_c.i, of_c.j);
  Values slope(c_[0].size(), i == k && j == l ? -1 : 0);
  add_product(slope, 1, inverse(i, k), inverse(j, l));
  if (k != l) add_product(slope, 1, inverse(i, l), inverse(j, k));
  return slope;
}

Values effective_c(const Problem& problem, const ByPair& c) {
  const int species = problem.species();
  if (species == 1) return c[0];
  Values largest(c[0].size());
  Values matrix(species * species);
  for (int n = 0; n < size_of(largest); ++n) {
    for (const Pair& pair : problem.pairs) {
      const double weight = std::sqrt(problem.fraction[pair.i] * problem.fraction[pair.j]);
      matrix[pair.i * species + pair.j] = matrix[pair.j * species + pair.i] =
          weight * c[problem.pair(pair.i, pair.j)][n];
    }
    largest[n] = numerics::largest_eigenvalue(species, matrix);
  }
  return largest;
}

// [eq:demixing] The largest eigenvalue of S, with changes of the total density projected out.
double demixing(const Problem& problem, double density, const ByPair& c_at_zero) {
  const int species = problem.species();
  const Values& x = problem.fraction;
  const MatrixEquation equation(problem, density, c_at_zero);
  // The covariance of the numbers of particles, and its sums over one index and over both.
  const auto numbers = [&](int i, int j) { return x[i] * equation.inverse(i, j)[0]; };
  Values sums(species);
  double total = 0;
  for (int i = 0; i < species; ++i) {
    for (int j = 0; j < species; ++j) sums[i] += numbers(i, j);
    total += sums[i];
  }
  Values matrix;
  for (int i = 0; i < species; ++i) {
    for (int j = 0; j < species; ++j) {
      const double covariance =
          numbers(i, j) - x[i] * sums[j] - x[j] * sums[i] + x[i] * x[j] * total;
      matrix.push_back(x[i] * x[j] > 0 ? covariance / std::sqrt(x[i] * x[j]) : 0);
    }
  }
  return numerics::largest_eigenvalue(species, matrix);
}

}  // namespace yevick::galerkin
