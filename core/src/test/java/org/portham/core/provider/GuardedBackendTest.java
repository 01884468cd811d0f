package org.portham.core.provider;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.portham.api.Matrix;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.LinearAlgebraProvider;

class GuardedBackendTest {
  private static final Matrix ONE = Matrix.scalar(1);

  private final LinearAlgebraProvider backend = mock(LinearAlgebraProvider.class);
  private final GuardedBackend guarded = new GuardedBackend(backend, "plugin");

  @Test
  void refusesAWrongShape() {
    doReturn(Matrix.zeros(7, 7)).when(backend).multiply(any(), any());
    assertEquals(
        Optional.of("plugin"),
        assertThrows(UnreliableResultException.class, () -> guarded.multiply(ONE, ONE)).provider());
  }

  @Test
  void doesNotBlameABackendForAnOverflowedArgument() {
    doReturn(List.of(Double.NaN)).when(backend).symmetricEigenvalues(any());
    assertEquals(List.of(Double.NaN), guarded.symmetricEigenvalues(Matrix.scalar(Double.NaN)));
    assertThrows(UnreliableResultException.class, () -> guarded.symmetricEigenvalues(ONE));
  }

  @Test
  void guardsEveryMethodOfABackend() throws NoSuchMethodException {
    for (Method method : LinearAlgebraProvider.class.getMethods()) {
      assertEquals(
          GuardedBackend.class,
          GuardedBackend.class
              .getMethod(method.getName(), method.getParameterTypes())
              .getDeclaringClass(),
          method.getName());
    }
  }
}
