// Which columns of a potential's table hold r and u.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "yevick/reading/table_header.hpp"
#include "yevick/reading/text_table.hpp"

namespace yevick {

using Headings = std::vector<Heading>;

/// Where r and u are, counted from 0, and the header that names them, if there is one.
struct Layout {
  int r = 0;
  int u = 1;
  Headings headings{};
  int header_line = 0;
  std::vector<std::string> notes{};

  int column(Quantity quantity) const { return quantity == Quantity::distance ? r : u; }
};

/// Whether a line names both r and u.
bool is_header(std::string_view line);

/// The headings in a line above the table, one for each of its columns if the line is a header.
Headings headings_in(const TextLine& line, const TextTable& table);

/// VOTCA ends each row with a flag: i for in range, o for out of range, or u for undefined.
bool has_votca_flags(const TextTable& table);

/// `columns` is the user's choice, "R,U", or empty. `name` stands for the file in error messages.
Layout layout_of(const std::string& name, const TextTable& table, const std::string& columns);

}  // namespace yevick
