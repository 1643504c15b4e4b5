// The second half of tokenizer.hpp: from a line to its cells, and from a cell to its number.
#include <algorithm>
#include <cmath>

#include "yevick/reading/numbers.hpp"
#include "yevick/reading/tokenizer.hpp"

namespace yevick {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr int usual_cells = 16;  // room for so many is made at once

// Such as #REF!, #NAME? or #N/A, which is #NV in German.
bool starts_with_error_value(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t,;|\""));
  if (word == "#N/A" || word == "#NV") return true;
  return word.size() > 2 && word[0] == '#' && (word.back() == '!' || word.back() == '?') &&
         word.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1) == word.size() - 1;
}

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

std::optional<double> value_of_word(std::string_view cell) {
  const std::string word = lower_case(without_sign(cell));
  if (word == "inf" || word == "infinity") return cell[0] == '-' ? -INFINITY : INFINITY;
  const bool is_overflow = !word.empty() && word.find_first_not_of('*') == npos;  // in Fortran
  const bool is_missing =
      word == "nan" || word == "nan(ind)" || word == "na" || word == "n/a" || word == "null";
  return is_missing || is_overflow ? std::optional<double>(NAN) : std::nullopt;
}

struct Numeral {
  std::string_view digits;  // with their marks
  std::string_view exponent;
};

std::optional<Numeral> numeral_in(std::string_view cell) {
  cell = without_sign(cell);
  const std::string_view digits = cell.substr(0, cell.find_first_not_of("0123456789.,"));
  if (digits.find_first_of(decimal_digits) > 1 || digits.ends_with(',')) return std::nullopt;
  std::string_view exponent = cell.substr(digits.size());
  if (exponent.empty()) return Numeral{digits, "0"};
  // Fortran writes 1.0D-3, and 1.0-100 where the exponent needs the place of the letter.
  const bool has_letter = exponent.find_first_of("edqEDQ") == 0;
  if (has_letter) exponent.remove_prefix(1);
  const std::string_view power = without_sign(exponent);
  const bool is_whole = !power.empty() && power.find_first_not_of(decimal_digits) == npos;
  if (!is_whole || !(has_letter || (power.size() == 3 && digits.find_first_of(".,") != npos)))
    return std::nullopt;
  return Numeral{digits, exponent};
}

// Whether `mark` separates the thousands in digits such as 12,345 or 1,234,567.8.
bool groups_thousands(std::string_view digits, char mark) {
  std::size_t at = digits.find_first_not_of(decimal_digits);
  if (at == 0 || at > 3 || digits[at] != mark || digits[0] == '0') return false;
  for (; at != npos; at = digits.find(mark, at + 1)) {
    const std::size_t end =
        std::min(digits.find_first_not_of(decimal_digits, at + 1), digits.size());
    if (end != at + 4) return false;
  }
  return true;
}

}  // namespace

bool is_comment(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t\",;"), line.size()));
  return (line.substr(0, 1).find_first_of("#@%!&") == 0 || line.starts_with("//")) &&
         !starts_with_error_value(line);
}

std::string_view without_remark(std::string_view line) {
  for (std::size_t at = line.find('#', 1); at != npos; at = line.find('#', at + 1)) {
    // A # within a word, or after a separator, is part of a cell, as in 1.#INF or r,#pairs.
    const bool follows_data = line[at - 1] == ' ' || decimal_digits.find(line[at - 1]) != npos;
    const bool is_remark = follows_data || line.substr(at).starts_with("# ");
    if (is_remark && !starts_with_error_value(line.substr(at))) return line.substr(0, at);
  }
  return line;
}

std::vector<std::string> split_cells(std::string_view line, char separator) {
  std::vector<std::string> cells(1);
  cells.reserve(usual_cells);
  bool in_quotes = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char c = line[at];
    // A quote within a cell, as for inches, opens nothing.
    if (c == '"' && (in_quotes || trimmed(cells.back()).empty())) {
      in_quotes = !in_quotes;
    } else if (!in_quotes && (c == separator || (separator == ' ' && c == '\t'))) {
      if (separator != ' ' || !cells.back().empty()) cells.emplace_back();
    } else {
      // A film has millions of rows, so the plain characters that follow are taken at once.
      const auto is_special = [&](char next) {
        return next == separator || next == '"' || next == '\t';
      };
      const std::size_t start = at;
      while (at + 1 < line.size() && !is_special(line[at + 1])) ++at;
      cells.back() += line.substr(start, at + 1 - start);
    }
  }
  for (std::string& cell : cells) {
    if (const auto inner = trimmed(cell); inner.size() < cell.size()) cell = std::string(inner);
  }
  // Spreadsheets pad short rows with empty cells.
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

bool is_number(std::string_view cell) {
  return numeral_in(cell) || value_of_word(cell) || starts_with_error_value(cell);
}

std::optional<double> cell_value(std::string_view cell, char decimal) {
  if (const auto plain = finite_number(cell); plain && decimal == '.') return plain;
  const std::optional<Numeral> numeral = numeral_in(cell);
  if (!numeral) return value_of_word(cell);
  std::string digits(numeral->digits);
  if (const char grouping = decimal == '.' ? ',' : '.'; digits.find(grouping) != npos) {
    if (!groups_thousands(digits, grouping)) return std::nullopt;
    std::erase(digits, grouping);
  }
  std::replace(digits.begin(), digits.end(), ',', '.');
  return finite_number((cell[0] == '-' ? "-" : "") + digits + "e" + std::string(numeral->exponent));
}

std::optional<double> cell_value(std::string_view cell) {
  const std::size_t last = cell.find_last_of(".,");
  return cell_value(cell, last == npos ? '.' : cell[last]);
}

}  // namespace yevick
