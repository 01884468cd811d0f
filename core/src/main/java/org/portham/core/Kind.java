package org.portham.core;

import java.util.List;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.api.spi.Regularizer;

/** A service interface and its name in messages. */
record Kind<P extends Provider>(Class<P> type, String name) {
  static final Kind<PassivityRadiusSolver> SOLVER =
      new Kind<>(PassivityRadiusSolver.class, "solver");
  static final Kind<Regularizer> REGULARIZER = new Kind<>(Regularizer.class, "method");
  static final Kind<LinearAlgebraProvider> BACKEND =
      new Kind<>(LinearAlgebraProvider.class, "back end");
  static final List<Kind<?>> ALL = List.of(SOLVER, REGULARIZER, BACKEND);
}
