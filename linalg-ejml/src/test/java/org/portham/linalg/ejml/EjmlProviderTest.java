package org.portham.linalg.ejml;

import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.testkit.LinearAlgebraContract;

class EjmlProviderTest extends LinearAlgebraContract {
  @Override
  protected LinearAlgebraProvider provider() {
    return new EjmlProvider();
  }
}
