#include "tools/io/table.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "yevick/reading/numbers.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tools {
namespace {

void require_finite(const Table& table) {
  for (const Column& column : table.columns) {
    if (!std::all_of(column.numbers.begin(), column.numbers.end(), [&](double value) {
          return table.has_gaps ? !std::isinf(value) : std::isfinite(value);
        })) {
      throw ConvergenceError(concat("column ", column.name, " overflowed; check the input"));
    }
  }
}

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

// A parameter that was typed as a JSON number stays one, with all its digits.
std::string json_value(const std::string& text) {
  return finite_number(text) && nlohmann::json::accept(text) ? text : json_string(text);
}

std::string build_as_json() {
  return concat(
      "{\"compiler\": ", json_string(YEVICK_COMPILER), ", \"boost\": ", json_string(YEVICK_BOOST),
      ", \"eigen\": ", json_string(YEVICK_EIGEN), ", \"mpfr\": ", json_string(YEVICK_MPFR), "}");
}

}  // namespace

Table::Table(std::string method_name, const std::vector<std::string>& column_names)
    : method(std::move(method_name)) {
  for (const std::string& name : column_names) columns.push_back({name});
}

void Table::add_row(const std::vector<double>& row) {
  auto value = row.begin();
  for (Column& column : columns) column.numbers.push_back(*value++);
}

void require_rows(double count) {
  if (count > max_rows) {
    refuse("the result would have ", count, " rows, over the limit of ", max_rows,
           "; ask for fewer points or states");
  }
}

void write_csv(const Table& table, OutputFile& file) {
  require_finite(table);
  const auto write_line = [&](auto cell) {
    std::string line;
    for (const Column& column : table.columns) line.append(cell(column)).push_back(',');
    line.back() = '\n';
    file.write(line);
  };
  write_line([](const Column& column) { return column.name; });
  for (std::size_t row = 0; row < table.columns[0].numbers.size(); ++row) {
    write_line([row](const Column& column) -> std::string {
      if (!column.digits.empty()) return column.digits[row];
      return std::isnan(column.numbers[row]) ? "" : to_text(column.numbers[row]);
    });
  }
}

// Streamed, because a document of millions of numbers would not fit in memory twice.
void write_json(const Table& table, const Parameters& parameters, const Remarks& remarks,
                OutputFile& file) {
  require_finite(table);
  const auto write_each = [&file](const auto& items, const char* separator, auto write_item) {
    for (auto item = items.begin(); item != items.end(); ++item) {
      if (item != items.begin()) file.write(separator);
      write_item(*item);
    }
  };
  file.write(concat("{\n  \"version\": \"" YEVICK_VERSION "\",\n  \"build\": ", build_as_json(),
                    ",\n  \"method\": ", json_string(table.method), ",\n  \"parameters\": {"));
  write_each(parameters, ", ", [&](const auto& parameter) {
    file.write(concat(json_string(parameter.first), ": ", json_value(parameter.second)));
  });
  file.write(
      concat("},\n  \"error\": ", remarks.error ? to_text(rounded(*remarks.error, 2)) : "null",
             ",\n  \"warnings\": ["));
  write_each(remarks.warnings, ", ", [&](const auto& line) { file.write(json_string(line)); });
  file.write("],\n  \"columns\": {\n");
  write_each(table.columns, ",\n", [&](const Column& column) {
    file.write(concat("    ", json_string(column.name), ": ["));
    if (column.digits.empty()) {
      write_each(column.numbers, ", ",
                 [&](double value) { file.write(std::isnan(value) ? "null" : to_text(value)); });
    } else {
      write_each(column.digits, ", ", [&](const auto& text) { file.write(json_string(text)); });
    }
    file.write("]");
  });
  file.write("\n  }\n}\n");
}

}  // namespace yevick::tools
