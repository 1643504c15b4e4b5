// Catch2 of either version, comparisons that print their numbers, and the expected values.
#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "yevick/reading/file.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"
#include "yevick/support/size.hpp"
#include "yevick/yevick.hpp"

#define CHECK_ABSOLUTE(value, expected, tolerance) \
  CHECK_THAT(value, Catch::Matchers::WithinAbs(expected, tolerance))
#define CHECK_RELATIVE(value, expected, tolerance) \
  CHECK_THAT(value, Catch::Matchers::WithinRel(static_cast<double>(expected), tolerance))

namespace yevick::tests {

struct Row : std::map<std::string, std::string> {
  double operator[](const std::string& column) const { return std::stod(at(column)); }
};

/// The rows of a file in tests/data/expected. There must be some. They come from a program that is
/// not published, so they guard against regressions and are no evidence for a published claim.
inline std::vector<Row> expected(const std::string& name) {
  std::vector<std::string> header;
  std::vector<Row> rows;
  for (const auto& line : text_lines(read_file(TEST_DATA "/expected/" + name, 1))) {
    if (line.empty() || line[0] == '#') continue;
    const auto cells = split_cells(line, ',');
    if (header.empty()) {
      header = cells;
      continue;
    }
    Row& row = rows.emplace_back();
    for (int n = 0; n < size_of(cells); ++n) row.emplace(header[n], cells[n]);
  }
  REQUIRE(!rows.empty());
  return rows;
}

inline std::vector<double> list(const std::string& text) { return parse_list("list", text); }

inline double largest_gap(const std::vector<double>& a, const std::vector<double>& b) {
  REQUIRE(a.size() == b.size());
  double gap = 0;
  for (int n = 0; n < size_of(a); ++n) {
    gap = std::abs(a[n] - b[n]) <= gap || std::isnan(gap) ? gap : std::abs(a[n] - b[n]);
  }
  return gap;
}

/// The message of the InputError that `action` throws, or "" if it throws none.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

#define CHECK_REFUSED(action, words)                              \
  do {                                                            \
    const std::string message = refusal([&] { (void)(action); }); \
    CAPTURE(message);                                             \
    CHECK(message.find(words) != std::string::npos);              \
  } while (false)

}  // namespace yevick::tests
