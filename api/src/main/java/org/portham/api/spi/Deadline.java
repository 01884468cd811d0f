package org.portham.api.spi;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.portham.api.Monitor;

/** A monitor that also cancels once some time has passed or too many steps are taken. */
final class Deadline implements Monitor {
  private final Monitor monitor;
  private final Duration time;
  private final BooleanSupplier outOfSteps;
  private final long start = System.nanoTime();
  private volatile boolean stopped;
  private volatile boolean lifted;

  Deadline(Monitor monitor, Duration time, BooleanSupplier outOfSteps) {
    this.monitor = monitor;
    this.time = time;
    this.outOfSteps = outOfSteps;
  }

  @Override
  public void progress(String activity) {
    monitor.progress(activity);
  }

  @Override
  public void warning(String message) {
    monitor.warning(message);
  }

  @Override
  public boolean isCancelled() {
    if (!lifted
        && (Duration.ofNanos(System.nanoTime() - start).compareTo(time) >= 0
            || outOfSteps.getAsBoolean())) {
      stopped = true;
      return true;
    }
    return monitor.isCancelled();
  }

  /** Whether it has told anyone to stop because of its own limits. */
  boolean hasStopped() {
    return stopped;
  }

  /** Ends the limit. What a stage has shared keeps that stage's context, and is used after it. */
  void lift() {
    lifted = true;
  }
}
