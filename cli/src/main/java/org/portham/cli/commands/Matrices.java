package org.portham.cli.commands;

import java.util.LinkedHashMap;
import java.util.Map;
import org.portham.api.Matrix;
import org.portham.api.Model;

/** Named matrices on their way to a result file. */
final class Matrices {
  private Matrices() {}

  /** A, B, C and D after a prefix, or A alone if there are no ports. More can be put in. */
  static Map<String, Matrix> of(String prefix, Model model) {
    Map<String, Matrix> matrices = new LinkedHashMap<>();
    matrices.put(prefix + "A", model.a());
    if (model.ports() > 0) {
      matrices.put(prefix + "B", model.b());
      matrices.put(prefix + "C", model.c());
      matrices.put(prefix + "D", model.d());
    }
    return matrices;
  }
}
