// A tool's result, and how it is written as CSV or JSON.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tools/io/files.hpp"

namespace yevick::tools {

/// `digits` may hold the same numbers as text of higher precision, or words, which are then written
/// instead.
struct Column {
  std::string name;
  std::vector<double> numbers{};
  std::vector<std::string> digits{};
};

struct Table {
  std::string method;
  std::vector<Column> columns;
  bool has_gaps = false;  ///< Whether NaN stands for an empty cell.

  Table(std::string method_name, const std::vector<std::string>& column_names);

  /// Values beyond the last column are left out.
  void add_row(const std::vector<double>& row);
};

/// Refuses a result that would have too many rows.
void require_rows(double count);

/// The flags of a run and their values, as typed.
using Parameters = std::vector<std::pair<std::string, std::string>>;

/// What JSON output reports beside the columns.
struct Remarks {
  /// The error estimate. There is none if the table has error columns, or the user chose a step.
  std::optional<double> error;
  std::vector<std::string> warnings;
};

/// Both fail, before writing anything, if a number is neither finite nor a gap.
void write_csv(const Table& table, OutputFile& file);
void write_json(const Table& table, const Parameters& parameters, const Remarks& remarks,
                OutputFile& file);

}  // namespace yevick::tools
