package org.portham.linalg.lapack;

import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.testkit.LinearAlgebraContract;

class LapackProviderTest extends LinearAlgebraContract {
  @Override
  protected LinearAlgebraProvider provider() {
    return new LapackProvider();
  }
}
