package org.portham.cli.session;

import java.util.List;
import java.util.Locale;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.PassivityRadiusSolver;
import org.portham.api.spi.Provider;
import org.portham.api.spi.Regularizer;
import org.portham.core.Portham;
import org.portham.core.ProviderStatus;

/** The service interfaces as the user names them. */
public enum ProviderKind {
  SOLVER,
  REGULARIZER,
  BACKEND;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<ProviderStatus> list(Portham portham) {
    Class<? extends Provider> type =
        switch (this) {
          case SOLVER -> PassivityRadiusSolver.class;
          case REGULARIZER -> Regularizer.class;
          case BACKEND -> LinearAlgebraProvider.class;
        };
    return ProviderStatus.list(portham.registry(), type);
  }
}
