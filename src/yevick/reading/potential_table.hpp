// The reader of the file in the potential `table:FILE`: a LAMMPS table, or columns of text. Those
// are r and u, in that order unless a header names them. The reader reports units and converts
// nothing.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "yevick/state.hpp"

namespace yevick {

/// Which part of a file to use. An empty text leaves the choice to the reader.
struct TableChoice {
  std::string section{};
  std::string columns{};  ///< "R,U": each a name, or a number from 1.
  /// Whether the user has named the unit. An unknown one in the file is then not refused.
  bool has_length_unit = false;
  bool has_energy_unit = false;
};

/// The numbers as the file has them, and the standard names of the units that it states, if any.
struct PotentialFile {
  PotentialTable table;
  std::string length_unit{};
  std::string energy_unit{};
  std::vector<std::string> notes{};  ///< What the user should know about the file.
};

/// `name` stands for the file in error messages.
PotentialFile parse_potential_table(const std::string& name, std::string_view bytes,
                                    const TableChoice& choice = {});

}  // namespace yevick
