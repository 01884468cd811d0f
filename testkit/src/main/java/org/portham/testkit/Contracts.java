package org.portham.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.portham.api.Matrix;
import org.portham.api.Monitor;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.Provider;

/** What the contracts share. */
final class Contracts {
  static final Monitor CANCELLING =
      new Monitor() {
        @Override
        public boolean isCancelled() {
          return true;
        }
      };

  private Contracts() {}

  static void assertNamed(Provider provider) {
    assertTrue(provider.id().matches("[a-z][a-z0-9-]*"), provider.id());
    assertFalse(provider.description().isBlank());
  }

  /** Those that the tests can load, the best first. */
  static <P extends Provider> List<P> available(Class<P> kind) {
    List<P> providers =
        ServiceLoader.load(kind).stream()
            .map(ServiceLoader.Provider::get)
            .filter(provider -> provider.whyUnavailable().isEmpty())
            .sorted(Comparator.comparingInt(provider -> -provider.priority()))
            .toList();
    assertFalse(providers.isEmpty(), "add a " + kind.getSimpleName() + " to the test dependencies");
    return providers;
  }

  /** By the real form of the matrix, since a back end takes no other. */
  static boolean isPositiveDefinite(Matrix hermitian, LinearAlgebraProvider backend) {
    Matrix real = hermitian.realPart();
    Matrix skew = hermitian.imaginaryPart();
    return backend.cholesky(Matrix.blocks(real, skew.negate(), skew, real)).isPresent();
  }
}
