// The Ornstein-Zernike equation at many wavenumbers. For a mixture it is an equation between
// matrices over the species: h = c + c D h, where D is the diagonal matrix of their densities.
#pragma once

#include "yevick/galerkin/mesh.hpp"
#include "yevick/galerkin/problem.hpp"

namespace yevick::galerkin {

/// A function for each of Problem::pairs.
using ByPair = std::vector<Values>;

/// It refers to the problem and to `c`, which must outlive it.
class MatrixEquation {
 public:
  /// `c` has the transforms of the direct correlation functions.
  MatrixEquation(const Problem& problem, double density, const ByPair& c);

  /// Whether the matrix of the partial structure factors is positive definite and finite at every
  /// q.
  bool is_stable() const { return is_stable_; }

  /// An element of the inverse of 1 - c D. For a pure fluid that is S.
  const Values& inverse(int i, int j) const { return inverse_[i * problem_.species() + j]; }

  /// The transform of gamma = h - c.
  ByPair indirect() const;

  /// The derivative of the transform of one pair's gamma with respect to that of another's c.
  Values derivative(const Pair& of_gamma, const Pair& of_c) const;

 private:
  const Problem& problem_;
  double density_;
  const ByPair& c_;
  std::vector<Values> inverse_;  // by rows
  bool is_stable_ = true;
};

/// At each q, the c of a pure fluid whose S is the largest eigenvalue of the mixture's. Its peaks
/// decide how far the correlations reach.
Values effective_c(const Problem& problem, const ByPair& c);

/// How much the composition fluctuates over that of an ideal mixture, from c at q = 0. For two
/// species this is Bhatia and Thornton's S_cc(0) / (x_1 x_2). It diverges where they demix.
double demixing(const Problem& problem, double density, const ByPair& c_at_zero);

}  // namespace yevick::galerkin
