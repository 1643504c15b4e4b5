// The real fluid of hard discs, from a table that is fitted to the project's own simulations.
//
// `./reproduce bridge` makes the table, real_discs.json. paper/sections/real-fluid.tex explains it.
// Lengths are in the diameter of these discs, and eta is their packing fraction.
#pragma once

#include <functional>
#include <vector>

namespace yevick::closures::real_discs {

/// The packing fraction at which the table ends.
double densest();

/// The direct correlation function outside the core, which Percus and Yevick set to 0.
std::function<double(double r)> tail_of_c(double eta);

std::function<double(double r)> bridge(double eta);

/// Where those two are not smooth.
std::vector<double> kinks();

/// The integral over the plane of g times the slope of the bridge function in eta, at fixed
/// density.
double lado_integral(double eta);

}  // namespace yevick::closures::real_discs
