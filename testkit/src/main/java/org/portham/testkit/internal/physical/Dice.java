package org.portham.testkit.internal.physical;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.portham.api.Matrix;

/** Random choices that a name and a seed fix on every platform. */
final class Dice {
  private final Random random;

  Dice(String name, long seed) {
    // Random's first values for neighbouring seeds are alike, so the seed's bits are mixed first.
    long mixed = (seed + ((long) name.hashCode() << 32)) * 0x9E3779B97F4A7C15L;
    random = new Random(((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 16);
  }

  /** Both ends are included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double uniform(double from, double to) {
    return from + (to - from) * random.nextDouble();
  }

  /** As likely in one decade as in another. */
  double magnitude(double from, double to) {
    return from * StrictMath.pow(to / from, random.nextDouble());
  }

  double[] magnitudes(int count, double from, double to) {
    return IntStream.range(0, count).mapToDouble(k -> magnitude(from, to)).toArray();
  }

  double gaussian() {
    return random.nextGaussian();
  }

  /** So many different numbers below the bound, or all of them if there are fewer. */
  List<Integer> distinct(int count, int bound) {
    List<Integer> all = new ArrayList<>(IntStream.range(0, bound).boxed().toList());
    for (int k = bound - 1; k > 0; k--) {
      Collections.swap(all, k, between(0, k));
    }
    return all.subList(0, Math.min(count, bound));
  }

  /** For each of up to four ports, a column that selects one of the coordinates. */
  Matrix ports(int coordinates) {
    List<Integer> chosen = distinct(between(1, 4), coordinates);
    return Matrix.generate(coordinates, chosen.size(), (i, j) -> chosen.get(j) == i ? 1 : 0);
  }

  /** A diagonal D: zero, the 1e-12 that people add to make it regular, or of an ordinary size. */
  Matrix feedthrough(int ports, double least, double most) {
    int kind = between(0, 4);
    return Matrix.diagonal(
        IntStream.range(0, ports)
            .mapToDouble(port -> kind < 2 ? 0 : kind == 2 ? 1e-12 : magnitude(least, most))
            .toArray());
  }
}
