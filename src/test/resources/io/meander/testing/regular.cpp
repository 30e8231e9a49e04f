// regular N: the unit Y of docs/performance.md, in milliseconds.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Random.h>
#include <CGAL/Real_timer.h>
#include <CGAL/Regular_triangulation_2.h>

#include <cstdio>
#include <cstdlib>
#include <set>
#include <vector>

int main(int, char* words[]) {
  using Regular = CGAL::Regular_triangulation_2<CGAL::Epick>;
  std::vector<Regular::Weighted_point> cloud(std::atol(words[1]));
  const double heaviest = 0.1 / cloud.size();
  CGAL::Random dice(7);
  for (auto& site : cloud) {
    site = Regular::Weighted_point({dice.get_double(), dice.get_double()}, dice.get_double(0, heaviest));
  }

  std::multiset<double> seconds;
  while (seconds.size() < 9) {
    CGAL::Real_timer watch;
    watch.start();
    Regular mesh;
    mesh.insert(cloud.begin(), cloud.end());
    seconds.insert(watch.time());
  }
  std::printf("%f\n", 1000 * *seconds.begin());
}
