package org.portham.distribution.plugins;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.portham.api.Bracket;
import org.portham.api.Limit;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.PassivityRadiusSolver;

/** Solvers that each go wrong in one way. Tests pack them into jars. */
public abstract class Faulty implements PassivityRadiusSolver {
  private final String id;

  Faulty(String id) {
    this.id = id;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String description() {
    return "Faulty";
  }

  @Override
  public Bracket solve(Model model, Context context) {
    throw new IllegalStateException("boom");
  }

  /** Never packed. */
  static class Absent {}

  public static final class Throws extends Faulty {
    public Throws() {
      super("throws");
    }
  }

  public static final class Cancels extends Faulty {
    public Cancels() {
      super("cancels");
    }

    @Override
    public Bracket solve(Model model, Context context) {
      throw new CancellationException();
    }
  }

  public static final class Hangs extends Faulty {
    public Hangs() {
      super("hangs");
    }

    @Override
    public Bracket solve(Model model, Context context) {
      new Semaphore(0).acquireUninterruptibly();
      throw new AssertionError();
    }
  }

  public static final class Repeats extends Faulty {
    public Repeats() {
      super("hec");
    }

    @Override
    public int priority() {
      return 1000;
    }
  }

  public static final class Lies extends Faulty {
    public Lies() {
      super("lies");
    }

    @Override
    public Bracket solve(Model model, Context context) {
      return new Bracket(41, 41, 41, new Limit.Feedthrough());
    }
  }

  public static final class LinksLate extends Faulty {
    public LinksLate() {
      super("links-late");
    }

    @Override
    public Bracket solve(Model model, Context context) {
      throw new IllegalStateException(Absent.class.getName());
    }
  }

  public static final class NeverLinks extends Faulty {
    public NeverLinks() {
      super(Absent.class.getName());
    }
  }
}
