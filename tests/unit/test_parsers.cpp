#include "../fuzz/parsers.hpp"
#include "support.hpp"
#include "yevick/numerics/random.hpp"
#include "yevick/reading/file.hpp"

namespace yevick::tests {
namespace {

std::string stored(const std::string& name) { return read_file(TEST_DATA "/stored/" + name, 1); }

}  // namespace

TEST_CASE("A range includes its stop if a step lands on it") {
  CHECK(list("0:0.3:0.1") == std::vector{0.0, 0.1, 0.2, 0.3});
  CHECK(list("0:0.35:0.1").size() == 4);
  CHECK(list("0:6:0.01")[7] == 0.07);
  CHECK(list("2:2:1") == std::vector{2.0});
}

TEST_CASE("A number is decimal, and within the range of a double") {
  CHECK(list(" +.5,-5.E-1 ,1e+2,0e-999,5e-324") == std::vector{0.5, -0.5, 100.0, 0.0, 5e-324});
  for (const char* text : {"++1", "+ 1", "\n1", "-", ".", "e5", "1e", "1e+", "1.2.3", "1e-999"}) {
    CHECK_REFUSED(list(text), "not a finite number");
  }
}

TEST_CASE("Bad lists are refused") {
  for (const char* text : {"", "1,", "1,,2", "nan", "inf", "1e999", "0x10", "1 2", "+-1"}) {
    CHECK_REFUSED(list(text), "not a finite number");
  }
  CHECK_REFUSED(list("1:2"), "no range");
  CHECK_REFUSED(list("2:1:1"), "empty");
  CHECK_REFUSED(list("0:1:0"), "empty");
  CHECK_REFUSED(list("0:1e9:1e-9"), "limit");
  CHECK_REFUSED(list("-1e308:1e308:1"), "limit");
}

TEST_CASE("A saved series reads back bit for bit, and no part of one does") {
  const std::string bytes = tools::encode_series(grid::solve_series(4, 0.25));
  CHECK(tools::encode_series(tools::decode_series("file", bytes)) == bytes);
  for (std::size_t length = 0; length < bytes.size(); ++length) {
    CHECK_REFUSED(tools::decode_series("file", bytes.substr(0, length)), "truncated");
  }
}

TEST_CASE("A saved series that lies about its length, or nests without end, is refused") {
  const std::string start = "\xa1\x6dyevick-series";
  CHECK_REFUSED(tools::decode_series("file", start + "\x9b\x7f\xff\xff\xff\xff\xff\xff\xff"),
                "damaged");
  CHECK_REFUSED(tools::decode_series("file", start + std::string(100'000, '\x81')), "damaged");
}

TEST_CASE("A potential that no grid can cover is given up at once") {
  CHECK_THROWS_AS(set_up_solver("formula:1e17/r,cutoff=1e9"), galerkin::GridTooLarge);
}

TEST_CASE("Mutated input gives a result or a one-line refusal") {
  const std::string rows = "0 0\n0.9 30\n1 2\n1.1 -1\n1.3 -0.6\n1.6 -0.2\n2 -0.06\n2.5 0\n";
  const std::string lammps =
      "# UNITS: lj\nAB\nN 6 RSQ 0 2\n\n1 0 9 0\n2 1 4 0\n3 1 2 0\n4 2 1 0\n5 2 0.3 0\n6 2 0 0\n";
  Random random(7);
  // A potential gets fewer trials, because each sets up a grid.
  for (const auto& [sample, trials] : {std::pair{stored("series-v1.cbor"), 1500},
                                       {stored("coefficients.csv"), 1500},
                                       {"0.1:5e-1:0.05", 1500},
                                       {"# r (nm) u/kT\n" + rows, 200},
                                       {lammps, 200},
                                       {"formula:A*exp(-2*r)/r^2,A=5", 200}}) {
    CAPTURE(sample);
    REQUIRE(parse_all(sample) == 1);
    for (int trial = 0; trial < trials; ++trial) {
      std::string bytes = sample;
      for (int edit = random.below(3); edit >= 0; --edit) {
        const int place = random.below(size_of(bytes));
        const char byte = trial % 2 == 0 ? static_cast<char>(random.below(256))
                                         : sample[random.below(size_of(sample))];
        bytes.replace(place, random.below(3), random.below(2), byte);
      }
      CAPTURE(trial, bytes);
      CHECK_NOTHROW(parse_all(bytes));
    }
  }
}

}  // namespace yevick::tests
