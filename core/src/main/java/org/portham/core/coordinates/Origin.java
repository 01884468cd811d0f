package org.portham.core.coordinates;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.portham.api.Conversion;
import org.portham.api.Model;
import org.portham.api.spi.Context;

/**
 * Remembers, for the whole of a computation, which conversion each model came from. That cannot be
 * computed again from the model, and it has the owner's E and storage matrices.
 */
public final class Origin {
  /** Under this key the context keeps one instance, whatever other models come and go. */
  private static final Model KEY = Model.scalar(0, 0, 0, 0);

  @SuppressWarnings("IdentityHashMapUsage") // Comparing entries would cost O(n²) a call.
  private final Map<Model, Conversion> conversions =
      Collections.synchronizedMap(new IdentityHashMap<>());

  private Origin() {}

  /** The first declaration of a model stands. */
  public static void declare(Conversion conversion, Context context) {
    of(context).conversions.putIfAbsent(conversion.model(), conversion);
  }

  /** A model that was not declared stands for itself. */
  static Conversion of(Model model, Context context) {
    return of(context)
        .conversions
        .getOrDefault(model, new Conversion(model, Conversion.Keeps.STATES));
  }

  @SuppressWarnings("deprecation") // Context.shared is deprecated for plugins alone.
  private static Origin of(Context context) {
    return context.shared(Origin.class, KEY, Origin::new);
  }
}
