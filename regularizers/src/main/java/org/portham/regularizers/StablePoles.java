package org.portham.regularizers;

import java.util.Optional;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.core.coordinates.PreparedModel;

/** What the methods that keep A need of a model. */
final class StablePoles {

  /**
   * A pole must be this many of its errors inside, or the crossing test has no level to work at.
   */
  private static final double CLEARANCE = 4;

  private StablePoles() {}

  static Optional<String> whyNot(Model model, double margin, Context context) {
    if (model.ports() == 0) {
      return Optional.of("a matrix alone has no ports to change; use 'nearest' or 'frobenius'");
    }
    return PreparedModel.of(model, context)
        .response()
        .poles()
        .rightmost()
        .filter(
            rightmost -> rightmost.value().real() + CLEARANCE * rightmost.error() >= -margin / 2)
        .map(
            rightmost ->
                "it keeps A, which has a pole with real part "
                    + (float) rightmost.value().real()
                    + (margin == 0 ? " and so is not stable" : ", too slow for this margin")
                    + "; use 'nearest' or 'frobenius'");
  }
}
