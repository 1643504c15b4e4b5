// Warnings that a result, though it solves the equations, may not describe the real fluid.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "yevick/models/model.hpp"

namespace yevick {

/// One line if the real fluid of hard particles is frozen in this state, and otherwise none.
std::vector<std::string> freezing_warning(const Model& model);

/// One line if any of these values of g(r) is negative, and otherwise none.
std::vector<std::string> negative_g_warning(std::span<const double> g);

}  // namespace yevick
