// The radial distribution function g(r), from a histogram of pair distances. For each pair of
// species the bins start exactly at contact, so that no bin straddles the jump of g.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "yevick/simulation/box.hpp"

namespace yevick::simulation {

class PairHistogram {
 public:
  /// `contacts` is by `pair_index`, with 0 for a pair without a hard core. Only complete bins below
  /// `range` are kept.
  PairHistogram(const std::vector<double>& contacts, const std::vector<int>& counts, double width,
                double range);

  const std::vector<Bin>& bins() const { return bins_; }

  void sample(Box& box);

  /// g in each bin over the samples since the last call. It is normalised by N^2, not N (N - 1),
  /// which makes its contact value give the pressure of the finite system exactly.
  std::vector<double> take_average(double side);

 private:
  struct Pair {
    double contact;
    int first_slot;
    int bins;
  };

  struct Batch {
    static constexpr int capacity = 512;
    std::array<double, capacity> distances;  // their squares, until they are counted
    std::array<int, capacity> pairs;
  };

  void count(Batch& batch, int size);

  std::vector<int> counts_;
  double width_;
  double range_;
  std::vector<Pair> pairs_;  // by i, then j
  std::vector<Bin> bins_;
  std::vector<std::int64_t> slots_;  // each pair's bins, then one for all that lies beyond
  int samples_ = 0;
};

}  // namespace yevick::simulation
