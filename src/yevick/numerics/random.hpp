// Seeded random numbers.
#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <utility>

namespace yevick {

/// Random numbers that are the same with every compiler. The C++ standard fixes the output of this
/// engine but not that of its distributions, so those are written here.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// One of many independent streams of the same seed, for work that is shared between threads.
  Random(std::uint64_t seed, std::uint64_t stream) {
    std::seed_seq words{seed, seed >> 32U, stream, stream >> 32U};  // it reads 32 bits of each
    engine_.seed(words);
  }

  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
  int below(int count) { return static_cast<int>(engine_() % count); }

  /// A uniform point in the square from -1 to 1. Each coordinate takes 32 bits of a single draw.
  std::pair<double, double> in_square() {
    const std::uint64_t bits = engine_();
    const auto centred = [](std::uint32_t half) { return (half + 0.5) * 0x1p-31 - 1; };
    return {centred(bits >> 32U), centred(bits & 0xffff'ffffU)};
  }

  /// Two independent standard normal numbers, by Marsaglia's polar method.
  std::pair<double, double> normal_pair() {
    while (true) {
      const auto [x, y] = in_square();
      if (const double s = x * x + y * y; s < 1) {
        const double factor = std::sqrt(-2 * std::log(s) / s);
        return {factor * x, factor * y};
      }
    }
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace yevick
