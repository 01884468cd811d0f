package org.portham.formats.touchstone;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Wording;

/**
 * Turns mixed-mode matrices into those of the single-ended ports.
 *
 * <p>For a pair p, n the differential and common voltages are vp − vn and (vp + vn)/2, the currents
 * (ip − in)/2 and ip + in, and the waves (ap ∓ an)/√2. With M for that map of the inputs, the
 * single-ended matrix is MᵀTM.
 */
final class MixedModes {
  private static final Pattern MODE = Pattern.compile("S(\\d{1,5})|([DC])(\\d{1,5}),(\\d{1,5})");

  /** An entry of M. */
  private record Share(int mode, double weight) {}

  /** The columns of M. */
  private final List<List<Share>> shares = new ArrayList<>();

  /**
   * From the words of [Mixed-Mode Order], such as D1,2 C1,2 S3.
   *
   * @throws InvalidInputException unless each port is single-ended or in one pair with both modes
   */
  MixedModes(List<String> words, char parameter, int ports, List<Double> references) {
    if (parameter == 'H' || parameter == 'G') {
      throw new InvalidInputException("H and G parameters cannot have a [Mixed-Mode Order]");
    }
    List<List<String>> roles = new ArrayList<>();
    for (int port = 0; port < ports; port++) {
      shares.add(new ArrayList<>());
      roles.add(new ArrayList<>());
    }
    for (int mode = 0; mode < words.size(); mode++) {
      Matcher word = MODE.matcher(words.get(mode).toUpperCase(Locale.ROOT));
      if (!word.matches()) {
        throw fault("has " + Wording.quoted(words.get(mode)) + " and not S3, D1,2 or C1,2");
      }
      if (word.group(1) != null) {
        shares.get(port(word.group(1))).add(new Share(mode, 1));
        roles.get(port(word.group(1))).add("S");
        continue;
      }
      int plus = port(word.group(3));
      int minus = port(word.group(4));
      if (parameter == 'S'
          && !references.isEmpty()
          && !references.get(plus).equals(references.get(minus))) {
        throw fault("pairs two ports with different references in " + word.group());
      }
      boolean differential = word.group(2).equals("D");
      double weight =
          parameter == 'S' ? Math.sqrt(0.5) : differential == (parameter == 'Y') ? 1 : 0.5;
      shares.get(plus).add(new Share(mode, weight));
      shares.get(minus).add(new Share(mode, differential ? -weight : weight));
      roles.get(plus).add(word.group(2) + minus);
      roles.get(minus).add(word.group(2) + plus);
    }
    for (int port = 0; port < ports; port++) {
      if (!roles.get(port).stream()
          .sorted()
          .collect(Collectors.joining())
          .matches("S|C(\\d+)D\\1")) {
        throw fault("must name port " + (port + 1) + " in one S, or in one D and its C");
      }
    }
  }

  Matrix singleEnded(Matrix mixed) {
    return Entries.matrix(
        shares.size(),
        shares.size(),
        (i, j) -> {
          Complex sum = new Complex(0, 0);
          for (Share row : shares.get(i)) {
            for (Share column : shares.get(j)) {
              sum =
                  sum.plus(
                      mixed.get(row.mode(), column.mode()).times(row.weight() * column.weight()));
            }
          }
          return sum;
        });
  }

  private int port(String number) {
    int port = Integer.parseInt(number);
    if (port < 1 || port > shares.size()) {
      throw fault("names port " + port + ", but there are " + shares.size());
    }
    return port - 1;
  }

  private static InvalidInputException fault(String what) {
    return new InvalidInputException("[Mixed-Mode Order] " + what);
  }
}
