package org.portham.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import org.portham.api.Model;
import org.portham.core.Portham;
import org.portham.formats.ModelFiles;

/**
 * Times computations in one warm process. Each line of input holds, separated by tabs, "margin" or
 * "realize", a solver, a back end and a model file; each line of output is the best time in
 * seconds.
 */
public final class WarmRuns {

  /** A computation is repeated for this long, which is its warm-up too. */
  private static final double SECONDS = 2.5;

  private WarmRuns() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Portham portham = Portham.load();
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      List<String> words = List.of(line.split("\t", -1));
      Portham chosen = portham.withSolver(words.get(1)).withBackend(words.get(2));
      Model model = ModelFiles.read(Path.of(words.get(3))).model();
      System.out.println(
          bestOf(
              words.get(0).equals("margin")
                  ? () -> chosen.margin(model)
                  : () -> chosen.realize(model)));
    }
  }

  private static double bestOf(Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    for (double total = 0; total < SECONDS; ) {
      long start = System.nanoTime();
      work.run();
      double seconds = (System.nanoTime() - start) / 1e9;
      best = Math.min(best, seconds);
      total += seconds;
    }
    return best;
  }
}
