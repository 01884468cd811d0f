package org.portham.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;

class ContextTest {
  private static final Duration LONG = Duration.ofDays(1);
  private static final LinearAlgebraProvider UNUSED =
      (LinearAlgebraProvider)
          Proxy.newProxyInstance(
              ContextTest.class.getClassLoader(),
              new Class<?>[] {LinearAlgebraProvider.class},
              (proxy, method, arguments) -> null);

  private final Context context = new Context(UNUSED);

  @Test
  void aStageAddsToTheWorkOfTheWholeAndHasItsOwnTime() {
    assertEquals(Optional.of(1L), context.within(LONG, ContextTest::step));
    assertEquals(2, step(context.withTime(Duration.ZERO)));
    assertEquals(1, context.withTime(Duration.ofSeconds(-1)).budgetUsed());
    assertTrue(context.budgetUsed() < 1);
  }

  @Test
  void aStageWithoutTimeIsGivenUpAndTheWholeGoesOn() {
    assertEquals(Optional.empty(), context.within(Duration.ZERO, ContextTest::step));
    assertEquals(1, step(context.within(Duration.ZERO, stage -> stage).orElseThrow()));
  }

  @Test
  void aStageHidesNeitherAFailureNorACancellation() {
    assertThrows(
        IllegalStateException.class,
        () -> context.within(LONG, stage -> stage.margin(Model.scalar(-1, 1, 1, 1))));
    Monitor cancelling =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThrows(
        CancellationException.class,
        () -> new Context(UNUSED, 1e-8, cancelling).within(Duration.ZERO, ContextTest::step));
  }

  private static long step(Context context) {
    context.count(Context.Step.ITERATION);
    return context.work().iterations();
  }
}
