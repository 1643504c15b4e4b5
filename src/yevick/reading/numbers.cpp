#include "yevick/reading/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "yevick/support/text.hpp"

namespace yevick {
namespace {

std::string_view without_plus(std::string_view text) {
  return text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text;
}

std::vector<double> split_numbers(std::string_view what, std::string_view text, char separator) {
  std::vector<double> values;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    values.push_back(parse_number(what, text.substr(start, end - start)));
    start = end + 1;
  }
  return values;
}

std::vector<double> parse_range(std::string_view what, std::string_view text) {
  const std::vector<double> parts = split_numbers(what, text, ':');
  if (parts.size() != 3) refuse(what, ": ", excerpt(text), " is no range; write start:stop:step");
  const double start = parts[0];
  const double stop = parts[1];
  const double step = parts[2];
  if (step <= 0 || stop < start) {
    refuse(what, ": the range ", excerpt(text), " is empty; use a positive step and start <= stop");
  }
  // Include `stop` even if rounding leaves the last step just short of it.
  const double slack = std::min(0.1, 1e-9 + 1e-15 * std::abs(stop) / step);
  const double count = std::floor((stop - start) / step + slack) + 1;
  if (!(count <= max_rows)) {
    refuse(what, ": the range ", excerpt(text), " has more values than the limit of ", max_rows,
           "; use a larger step");
  }
  std::vector<double> values{start};
  for (int n = 1; n < count; ++n) {
    // Fifteen digits turn 7 * 0.01 back into the 0.07 that the user meant.
    values.push_back(std::clamp(rounded(start + n * step, 15), start, stop));
  }
  return values;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string clean(text.substr(0, longest));
  std::replace_if(
      clean.begin(), clean.end(), [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return concat("'", clean, text.size() > longest ? "...'" : "'");
}

std::optional<double> finite_number(std::string_view text) {
  return from_text(without_plus(trimmed(text)));
}

double parse_number(std::string_view what, std::string_view text) {
  if (const auto value = finite_number(text)) return *value;
  refuse(what, ": ", excerpt(text), " is not a finite number; write one such as 0.5 or 5e-1");
}

long long parse_integer(std::string_view what, std::string_view text) {
  const std::string_view digits = without_plus(trimmed(text));
  long long value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc() && end == digits.data() + digits.size()) return value;
  refuse(what, ": ", excerpt(text),
         " is not a whole number of at most 18 digits; write one in digits, such as 100");
}

std::vector<double> parse_list(std::string_view what, std::string_view text) {
  const bool is_range = text.find(':') != std::string_view::npos;
  return is_range ? parse_range(what, text) : split_numbers(what, text, ',');
}

std::pair<int, int> parse_pair(std::string_view what, std::string_view text, int species) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos)
    refuse(what, " ", excerpt(text), " names no pair; write one as 1,2");
  const auto index = [&](std::string_view part) {
    const long long number = parse_integer(what, part);
    if (number < 1 || number > species) {
      refuse(what, ": there is no species ", number, "; count from 1 to ", species,
             ", the number of diameters");
    }
    return static_cast<int>(number - 1);
  };
  return std::minmax({index(text.substr(0, comma)), index(text.substr(comma + 1))});
}

std::map<std::pair<int, int>, std::string> parse_by_pair(std::string_view what,
                                                         const std::vector<std::string>& texts,
                                                         int species) {
  std::map<std::pair<int, int>, std::string> values;
  for (const std::string& text : texts) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || text.find(',') > equals)
      refuse(what, " ", excerpt(text), " names no pair; start it as in 1,2=");
    if (!values.emplace(parse_pair(what, text.substr(0, equals), species), text.substr(equals + 1))
             .second) {
      refuse(what, " is given twice for ", text.substr(0, equals), "; give it once");
    }
  }
  return values;
}

}  // namespace yevick
