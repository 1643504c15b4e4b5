// Selects the solver for a state, and knows the limits of each solver.
#pragma once

#include <string>
#include <vector>

#include "yevick/closures/closure.hpp"
#include "yevick/galerkin/problem.hpp"
#include "yevick/models/model.hpp"
#include "yevick/relations/solution.hpp"

namespace yevick {

class SolverSelection {
 public:
  /// Refuses a state that no solver has been shown to handle.
  explicit SolverSelection(Model model);

  const Model& model() const { return model_; }
  const closures::PairClosure& closure() const { return closure_; }

  /// Whether these are hard particles under the Percus-Yevick closure.
  bool is_hard_percus_yevick() const {
    return model_.interactions.are_additive_hard && closure_.traits.c_ends_with_u;
  }

  std::string method() const;

  /// A failure is a galerkin::NoSolution. Its advice costs further solves, so it may be left out.
  Solution solve() const;
  bool gives_advice = true;

  /// Reasons to doubt that a solution describes a real fluid, such as that this is frozen.
  std::vector<std::string> doubts(const Solution& solution) const;

 private:
  Solution solve_generally(const closures::PairClosure& closure, double tolerance) const;

  galerkin::Problem problem(const closures::PairClosure& closure) const;
  double well_depth() const;
  std::string likely_mistake() const;

  /// For the end of an error message: names a closure that does solve the state, if one is found.
  std::string other_closure(bool is_condensing) const;
  std::string looser_tolerance(double failed) const;

  bool uses_laplace_solver() const { return is_hard_percus_yevick() && model_.dimension == 2; }

  Model model_;
  closures::PairClosure closure_;
  std::optional<double> tolerance_;
};

}  // namespace yevick
