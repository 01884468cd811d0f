package org.portham.cli.output;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.portham.api.Monitor;

/** Results on standard output; notes, errors and a passing line of progress on standard error. */
public final class Terminal implements Monitor {

  /** A run shorter than this shows no progress. */
  private static final long QUIET_MILLIS = 1000;

  private static final long TICK_MILLIS = 250;

  public final PrintWriter out;
  public final PrintWriter err;
  private final boolean showsProgress;
  private final @Nullable Consumer<String> keeper;
  private final long start = System.nanoTime();
  private @Nullable Timer ticker;
  private String activity = "";
  private int shown;
  private boolean interrupted;
  private boolean outputIsTaken;

  public Terminal(PrintWriter out, PrintWriter err, boolean showsProgress) {
    this(out, err, showsProgress, null);
  }

  private Terminal(
      PrintWriter out, PrintWriter err, boolean showsProgress, @Nullable Consumer<String> keeper) {
    this.keeper = keeper;
    this.out = out;
    this.err = err;
    this.showsProgress = showsProgress;
  }

  /** Prints nothing, and hands each note and warning over for later. */
  public static Terminal keeping(Consumer<String> keeper) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new Terminal(nowhere, nowhere, false, keeper);
  }

  /** Text from users' files and names, with anything that could steer a terminal made visible. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  @Override
  public synchronized void progress(String now) {
    activity = now;
    if (showsProgress && ticker == null && !interrupted) {
      ticker = new Timer("progress", true);
      ticker.schedule(
          new TimerTask() {
            @Override
            public void run() {
              draw();
            }
          },
          QUIET_MILLIS,
          TICK_MILLIS);
    }
  }

  @Override
  public void warning(String message) {
    say("warning: ", message);
  }

  public void note(String message) {
    say("note: ", message);
  }

  public void error(String message) {
    say("error: ", message);
  }

  public synchronized void result(String text) {
    endProgress();
    if (!interrupted) {
      (outputIsTaken ? err : out).println(text);
    }
  }

  /** A file is written to standard output, so results go to standard error from now on. */
  public synchronized void yieldStandardOutput() {
    outputIsTaken = true;
  }

  /** The last word: whatever the command says while it unwinds is dropped. */
  public synchronized void interrupted() {
    endProgress();
    say("", "interrupted");
    interrupted = true;
  }

  public synchronized void endProgress() {
    if (ticker != null) {
      ticker.cancel();
      ticker = null;
    }
    overwrite("");
  }

  private synchronized void say(String level, String message) {
    overwrite("");
    if (keeper != null) {
      keeper.accept(message);
    } else if (!interrupted) {
      err.println("portham: " + level + printable(message));
    }
  }

  private synchronized void draw() {
    if (ticker != null) {
      overwrite(
          TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s: " + printable(activity));
    }
  }

  private void overwrite(String line) {
    if (shown > 0 || !line.isEmpty()) {
      err.print("\r" + " ".repeat(shown) + "\r" + line);
      err.flush();
    }
    shown = line.length();
  }
}
