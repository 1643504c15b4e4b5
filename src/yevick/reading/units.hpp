// Units of energy and length: how people write them, and how large they are. No other file knows a
// physical constant.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace yevick::units {

/// The standard name of a unit, however it is written: "kJ/mol" for "kJ mol^-1", or "A" for "Å".
/// Empty if the unit is unknown. The text is UTF-8.
std::optional<std::string> energy_name(std::string_view written);
std::optional<std::string> length_name(std::string_view written);

/// The same, but an unknown unit is refused, with a list of those that are known.
std::string require_energy_name(std::string_view written);
std::string require_length_name(std::string_view written);

/// The size of a unit of energy in kT, which is the unit if `unit` is empty. Refuses a temperature
/// that is missing, needless or impossible.
double energy_in_kt(std::string_view unit, std::optional<double> temperature);

/// The size of one unit of length in another. Refuses to convert pixels.
double length_in(std::string_view unit, std::string_view other);

}  // namespace yevick::units
