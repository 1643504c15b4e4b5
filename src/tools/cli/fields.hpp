// Reads the flags of a run into the fields of a State, or of any struct that has `for_each_field`.
#pragma once

#include "tools/cli/arguments.hpp"
#include "yevick/catalogue/catalogue.hpp"
#include "yevick/models/sizes.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/support/size.hpp"

namespace yevick::tools {

/// `flag` is without its dashes.
template <class Value>
void read(const Arguments& arguments, const std::string& flag, Value& field) {
  if constexpr (std::is_same_v<Value, int>) {
    field = arguments.integer(flag);
  } else if constexpr (std::is_same_v<Value, long long>) {
    field = parse_integer("--" + flag, arguments.text(flag));
  } else if constexpr (std::is_same_v<Value, std::vector<double>>) {
    field = arguments.list(flag);
  } else if constexpr (std::is_same_v<Value, Distribution>) {
    field = models::distribution_named(arguments.text(flag));
  } else if constexpr (std::is_constructible_v<Value, std::string>) {
    field = arguments.text(flag);
  } else {
    field = arguments.number(flag);
  }
}

/// A flag of the form I,J=VALUE, which may be repeated.
template <class Value>
void read(const Arguments& arguments, const std::string& flag,
          std::map<SpeciesPair, Value>& field) {
  const int species = size_of(arguments.list("diameter"));
  for (const auto& [pair, text] :
       parse_by_pair("--" + flag, arguments.repeated.at(flag), species)) {
    read({.values = {{flag, text}}}, flag, field[pair]);
  }
}

/// Leaves a field as it is unless its flag was typed.
template <class Fields>
void read_fields(const Arguments& arguments, Fields& fields) {
  for_each_field(fields, [&](const char* name, auto& field) {
    if (const std::string flag = catalogue::flag_name(name); arguments.has(flag))
      read(arguments, flag, field);
  });
}

}  // namespace yevick::tools
