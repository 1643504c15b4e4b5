#include "yevick/fluid/warnings.hpp"

#include <algorithm>

#include "yevick/catalogue/catalogue.hpp"

namespace yevick {
namespace {

constexpr double spheres_freeze = 0.494;  // a packing fraction, as found by simulation

// With a larger polydispersity we do not expect a crystal. This line is our own choice; the usual
// glass former, with diameters 1 and 1.4, has 0.17.
constexpr double widest_crystal = 0.1;

}  // namespace

std::vector<std::string> negative_g_warning(std::span<const double> g) {
  if (std::none_of(g.begin(), g.end(), [](double value) { return value < 0; })) return {};
  return {"the theory's g(r) is negative at some r, which no real fluid's can be"};
}

std::vector<std::string> freezing_warning(const Model& model) {
  const int d = model.dimension;
  const double freezing = d == 2 ? catalogue::limit("discs_freeze") : spheres_freeze;
  if ((d != 2 && d != 3) || !clearly_above(model.packing_fraction, freezing)) return {};
  if (model.polydispersity() > widest_crystal) return {};
  if (model.polydispersity() > unit_rounding) {
    return {concat("discs of one size freeze above packing fraction ", freezing,
                   ", and these differ so little that the real fluid may be frozen too")};
  }
  return {concat("the real fluid freezes above packing fraction ", freezing,
                 ", so results there do not describe an equilibrium fluid")};
}

}  // namespace yevick
