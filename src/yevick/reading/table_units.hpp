// The units that a potential's table states: in its header, in a row of units or in a remark.
#pragma once

#include <string>

#include "yevick/reading/table_layout.hpp"

namespace yevick {

/// The standard name of the unit of r or u, or empty if the table states none. An unknown unit is
/// refused, unless the user has given one in its place.
std::string unit_of(const std::string& name, const TextTable& table, const Layout& layout,
                    Quantity quantity, bool is_given);

/// A unit of energy that a title mentions, without saying that it is the unit of u.
std::string mentioned_energy_unit(const TextTable& table);

}  // namespace yevick
