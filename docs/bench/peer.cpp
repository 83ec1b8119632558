// The paper's recipe for access(k) on sdsl-lite: symbol and rank from a wavelet
// structure, then one select and one find_close. It reads the inputs that
// BenchmarkGeneralIndex writes, and prints Go benchmark lines. "number" stops at
// the vertex's preorder number; "vertex" also looks it up, as Access does.
#include <chrono>
#include <cstdio>
#include <fstream>
#include <numeric>
#include <sdsl/bp_support.hpp>
#include <sdsl/wavelet_trees.hpp>
#include <string>
#include <vector>

using namespace sdsl;

template <class Query>
static void chase(const std::string &name, uint64_t n, uint64_t bytes, Query query) {
  const int warm = 300000, timed = 500000;
  uint64_t x = 1;
  auto run = [&](int count) {
    while (count--) {
      x = x * 6364136223846793005ULL + 1442695040888963407ULL;
      x += query(uint64_t((unsigned __int128)x * n >> 64));
    }
  };
  run(warm);
  auto start = std::chrono::steady_clock::now();
  run(timed);
  std::chrono::duration<double, std::nano> took = std::chrono::steady_clock::now() - start;
  volatile uint64_t sink = x;
  (void)sink;
  printf("BenchmarkGeneralIndex/%s %d %.1f ns/op %.2f bits/vertex\n", name.c_str(), timed, took.count() / timed, 8.0 * bytes / n);
}

template <class Wavelet>
static void measure(const std::string &name, const int_vector<> &paths, const std::vector<int32_t> &vertex, const bit_vector &shapes) {
  const uint64_t n = paths.size();
  Wavelet wavelet;
  construct_im(wavelet, paths);
  bp_support_sada<> parens(&shapes);
  std::vector<uint32_t> start(*std::max_element(paths.begin(), paths.end()) + 2); // depends on T alone
  for (uint64_t path : paths) start[path + 1]++;
  std::partial_sum(start.begin(), start.end(), start.begin());
  auto number = [&](uint64_t k) {
    auto [rank, path] = wavelet.inverse_select(k);
    uint64_t place = start[path] + rank, open = parens.select(place + 1);
    return open - place + (parens.find_close(open) - open) / 2;
  };
  // The STT's own shape would be a second sequence of parentheses of this size.
  uint64_t bytes = size_in_bytes(wavelet) + 2 * (size_in_bytes(shapes) + size_in_bytes(parens));
  chase(name + "-number", n, bytes, number);
  chase(name + "-vertex", n, bytes, [&](uint64_t k) { return vertex[number(k)]; });
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    std::ifstream in(argv[i], std::ios::binary);
    int32_t n = 0;
    in.read((char *)&n, sizeof n);
    std::vector<int32_t> indexes(n), vertex(n);
    bit_vector shapes(2 * uint64_t(n));
    in.read((char *)indexes.data(), 4L * n).read((char *)vertex.data(), 4L * n);
    if (!in.read((char *)shapes.data(), (2L * n + 63) / 64 * 8)) {
      fprintf(stderr, "%s: cannot read\n", argv[i]);
      return 1;
    }
    int_vector<> paths(n);
    std::copy(indexes.begin(), indexes.end(), paths.begin());
    util::bit_compress(paths);
    std::string name = argv[i];
    name = name.substr(name.rfind('/') + 1);
    name[name.find('-')] = '/';
    measure<wm_int<>>(name + "/wm_int", paths, vertex, shapes);
    measure<wt_gmr<>>(name + "/wt_gmr", paths, vertex, shapes);
  }
}
