// Numbers and lists of numbers, as typed on a command line or saved in a table.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace yevick {

/// The most values in a list, and the most rows in a result.
constexpr int max_rows = 5'000'000;

/// `text` without its leading and trailing spaces and tabs.
std::string_view trimmed(std::string_view text);

/// `text` between quotes, cut short and cleaned so that it fits in a one-line message.
std::string excerpt(std::string_view text);

/// Parses the whole of `text`. Returns nothing unless it is a finite number.
std::optional<double> finite_number(std::string_view text);

/// These throw InputError for bad text. The message starts with `what`, such as the name of a flag.
double parse_number(std::string_view what, std::string_view text);
long long parse_integer(std::string_view what, std::string_view text);

/// "0.5", "0.3,0.5", or "start:stop:step", which includes stop if a step lands on it.
std::vector<double> parse_list(std::string_view what, std::string_view text);

/// "I,J": two of so many species, counted from 1. Returns them in order, and counted from 0.
std::pair<int, int> parse_pair(std::string_view what, std::string_view text, int species);

/// Texts of the form "I,J=VALUE", by their pairs.
std::map<std::pair<int, int>, std::string> parse_by_pair(std::string_view what,
                                                         const std::vector<std::string>& texts,
                                                         int species);

}  // namespace yevick
