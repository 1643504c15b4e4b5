// Gaussian quadrature over a distribution of diameters.
#include "yevick/models/model.hpp"
#include "yevick/models/sizes.hpp"
#include "yevick/support/text.hpp"
#include "yevick/yevick.hpp"

namespace yevick {

Species size_distribution(Distribution distribution, double mean, double polydispersity,
                          int species) {
  require_diameters({mean});
  if (!(polydispersity >= 0 && polydispersity <= 1)) {
    refuse("polydispersity ", polydispersity, " is not supported; use one from 0 to 1");
  }
  require_species(species);
  if (polydispersity == 0) return {{mean}, {1}};

  // [eq:moments]
  const models::DiameterDistribution sizes(distribution, polydispersity);
  Species result;
  for (const auto& [z, weight] : sizes.gauss_rule(species, 2 * species, 1e-40)) {
    result.diameter.push_back(mean * sizes.diameter(z));
    result.fraction.push_back(weight);
  }
  if (const double ratio = result.diameter.back() / result.diameter[0]; ratio > max_size_ratio) {
    refuse(species, " species of this distribution have the size ratio ", rounded(ratio, 3),
           ", above the limit of ", max_size_ratio, "; use fewer species");
  }
  return result;
}

}  // namespace yevick
