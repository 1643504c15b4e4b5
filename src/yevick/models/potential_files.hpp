// The potentials of a state that are given as table:FILE, or as table:FILE#SECTION.
#pragma once

#include <string>
#include <vector>

#include "yevick/state.hpp"

namespace yevick::models {

struct PotentialFiles {
  std::vector<std::string> paths;
  std::vector<std::string> notes;  ///< What the reader has to say about them.
};

/// Replaces each file by its table. A file is read only once, so it may be a pipe. The units that
/// it names become the state's, except that r is converted if the state has a unit of length
/// already.
PotentialFiles read_potential_files(State& state);

}  // namespace yevick::models
