// The yardsticks of `npm run bench -- sharing`: dry bundles of Weibull fibers (m = 2) under local sharing with range 1,
// one thread a core. Prints the number of bursts of size 1.
//   sharing scan|tree ring|square FIBERS SAMPLES
// scan: a search of all fibers for each failure, as public codes do it.
// tree: a tournament finds the start of each burst, and is brought up to date only when the burst has settled.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <string>
#include <thread>
#include <vector>

const double NEVER = std::numeric_limits<double>::infinity();

struct Bundle {
  int fibers, directions, alive = 0;
  // A fiber breaks when the common load reaches its margin: its threshold, less what it has taken over from others.
  double common = 0;
  std::vector<double> threshold, margin;
  std::vector<int> next, whole;  // the nearest intact fiber in each direction, now and at the start
  std::vector<int> tree, failing, overloaded, touched;
  std::vector<double> sheds;
  std::vector<char> isTouched;

  Bundle(int n, bool ring) : fibers(n), directions(ring ? 2 : 4), threshold(n), margin(n), tree(2 * n), isTouched(n) {
    int side = ring ? n : std::lround(std::sqrt(n));
    for (int i = 0; i < n; i++) {
      int x = i % side, around[] = {i - x + (x + 1) % side, i - x + (x + side - 1) % side, (i + side) % n, (i + n - side) % n};
      whole.insert(whole.end(), around, around + directions);
    }
  }

  // SplitMix64: a few cycles a number.
  void draw(uint64_t sample) {
    uint64_t state = sample * 0xd1342543de82ef95;
    for (int i = 0; i < fibers; i++) {
      uint64_t z = state += 0x9e3779b97f4a7c15;
      z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
      z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
      margin[i] = threshold[i] = std::sqrt(-std::log((((z ^ (z >> 31)) >> 12) + 0.5) * 0x1p-52));
    }
    next = whole;
    alive = fibers;
    common = 0;
  }

  // Breaks the fibers in `failing`, and shows `loaded` each fiber that takes some of their load.
  template <class Visit>
  bool breakGeneration(Visit loaded) {
    sheds.clear();
    for (int j : failing) {
      sheds.push_back(common + threshold[j] - margin[j]);
      margin[j] = NEVER;
      for (int d = 0; d < directions; d++) next[directions * next[directions * j + (d ^ 1)] + d] = next[directions * j + d];
    }
    alive -= failing.size();
    bool spread = false;
    for (int i = failing.size() - 1; i >= 0 && alive > 0; i--) {
      int sharers[4], count = 0, *own = &next[directions * failing[i]];
      for (int d = 0; d < directions; d++) {
        if (margin[own[d]] == NEVER) own[d] = next[directions * own[d] + d];
        if (margin[own[d]] < NEVER && !(d % 2 && own[d] == own[d - 1])) sharers[count++] = own[d];
      }
      if (count == 0) common += sheds[i] / alive, spread = true;
      for (int s = 0; s < count; s++) margin[sharers[s]] -= sheds[i] / count, loaded(sharers[s]);
    }
    return spread;
  }

  long byScan() {
    long singles = 0;
    for (int size = 0; alive > 0; size += failing.size()) {
      int weakest = std::min_element(margin.begin(), margin.end()) - margin.begin();
      if (margin[weakest] > common) singles += size == 1, size = 0, common = margin[weakest];
      failing.assign(1, weakest);
      breakGeneration([](int) {});
    }
    return singles;
  }

  void play(int node) { tree[node] = margin[tree[2 * node + 1]] < margin[tree[2 * node]] ? tree[2 * node + 1] : tree[2 * node]; }

  void touch(int fiber) {
    if (!isTouched[fiber]) isTouched[fiber] = 1, touched.push_back(fiber);
  }

  void replayTouched() {
    for (int fiber : touched) {
      for (int node = (fibers + fiber) / 2; node > 0; node /= 2) {
        int before = tree[node];
        play(node);
        if (tree[node] == before && !isTouched[before]) break;
      }
    }
    for (int fiber : touched) isTouched[fiber] = 0;
    touched.clear();
  }

  long byTree() {
    std::fill(isTouched.begin(), isTouched.end(), 0);
    touched.clear();
    for (int i = 0; i < fibers; i++) tree[fibers + i] = i;
    for (int node = fibers - 1; node > 0; node--) play(node);
    for (long singles = 0;; replayTouched()) {
      int size = 0;
      common = margin[tree[1]];
      for (failing.assign(1, tree[1]); !failing.empty(); failing.swap(overloaded)) {
        size += failing.size();
        overloaded.clear();
        for (int fiber : failing) touch(fiber);
        bool spread = breakGeneration([&](int fiber) {
          touch(fiber);
          if (margin[fiber] <= common) overloaded.push_back(fiber);
        });
        if (alive == 0) return singles;
        // Only a fiber whose row and column are empty spreads its load over all. That is rare enough for a scan.
        for (int i = 0; spread && i < fibers; i++) if (margin[i] <= common) overloaded.push_back(i);
        // Each fiber once.
        auto isRepeat = [&](int fiber) { return isTouched[fiber] == 2 || (isTouched[fiber] = 2, false); };
        overloaded.erase(std::remove_if(overloaded.begin(), overloaded.end(), isRepeat), overloaded.end());
      }
      singles += size == 1;
    }
  }
};

int main(int argc, char **argv) {
  if (argc != 5) return std::fputs("usage: sharing scan|tree ring|square FIBERS SAMPLES\n", stderr), 2;
  bool scan = std::string(argv[1]) == "scan", ring = std::string(argv[2]) == "ring";
  long fibers = std::atol(argv[3]), samples = std::atol(argv[4]);
  std::atomic<long> taken{0}, singles{0};
  std::vector<std::thread> threads;
  for (unsigned t = 0; t < std::thread::hardware_concurrency(); t++) {
    threads.emplace_back([&] {
      Bundle bundle(fibers, ring);
      for (long sample; (sample = taken++) < samples;) {
        bundle.draw(sample + 1);
        singles += scan ? bundle.byScan() : bundle.byTree();
      }
    });
  }
  for (auto &thread : threads) thread.join();
  std::printf("%ld\n", singles.load());
}
