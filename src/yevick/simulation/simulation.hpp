// Monte Carlo simulation of a two-dimensional fluid in the canonical (NVT) ensemble. It measures
// the compressibility factor Z, the energy, the radial distribution function g(r) and the structure
// factor S(q). Hard discs move by event chains (Bernard, Krauth and Wilson, 2009), a dense
// fluid with a smooth potential by hybrid Monte Carlo, and any other by Metropolis moves and swaps.
// The standard errors come from block averages (Flyvbjerg and Petersen, 1989). The article's
// appendix on the simulation has the equations.
//
// Start reading at `simulate` in simulation.cpp. It uses:
//   setup, initial_configuration        the checked parameters, and a start without overlaps
//   event_chain, metropolis, hybrid     the kinds of move, behind the interface in sampler.hpp
//   single_run, pooling                 one chain, and the mean of several replicas
//   pair_histogram, density_modes       the estimators of g(r) and S(q)
//   order_parameters                    the tests for crystallisation and for loss of ergodicity
//
// The method is meant for the fluid phase. Close to freezing, and in the solid, order relaxes far
// more slowly than the pressure and energy by which equilibration is judged. The error bars may
// then be too small, and the result carries a warning.
#pragma once

#include <string>
#include <vector>

#include "yevick/numerics/blocking.hpp"
#include "yevick/simulation/box.hpp"
#include "yevick/simulation/setup.hpp"
#include "yevick/support/progress.hpp"

namespace yevick::simulation {

/// One bin of g(r) or S(q), with its mean and standard error.
struct CurvePoint : Bin, numerics::Estimate {
  std::vector<double> by_block{};  ///< These show how the noise of two bins is correlated.
};

struct Result {
  numerics::Estimate z;       ///< The compressibility factor, P / (density kT).
  numerics::Estimate energy;  ///< The excess per particle, in kT, with any background.
  std::vector<CurvePoint> g;
  std::vector<CurvePoint> s;  ///< Empty unless asked for.
  int equilibration_sweeps;
  double bond_order;  ///< This and the next are explained in order_parameters.hpp.
  double kept_neighbours;
  std::vector<std::string> warnings;
  std::vector<double> z_by_block{};
};

Result simulate(const Setup& setup, const Progress& progress = {});

}  // namespace yevick::simulation
