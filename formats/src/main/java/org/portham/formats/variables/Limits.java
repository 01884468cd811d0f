package org.portham.formats.variables;

import org.portham.api.InvalidInputException;

/** How much a file may ask for. Each limit is checked before the memory is taken. */
public final class Limits {

  /** The most rows or columns of a matrix. */
  public static final int LARGEST_ORDER = 10_000;

  private static final int LARGEST_FILE = 2_000_000_000;

  private Limits() {}

  /** The most bytes that a file, or one unpacked variable, may have. */
  public static int largestFile() {
    return (int) Math.min(LARGEST_FILE, Runtime.getRuntime().maxMemory() / 4);
  }

  public static void requireFileSize(long bytes) {
    if (bytes > largestFile()) {
      throw new InvalidInputException(
          "it holds more than the "
              + largestFile() / 1_000_000
              + " MB that can be read"
              + (largestFile() < LARGEST_FILE ? " with this much Java heap" : ""));
    }
  }

  public static void requireShape(String name, long rows, long columns) {
    String claim = name + " is " + rows + " x " + columns;
    if (rows < 0 || columns < 0 || Math.max(rows, columns) > LARGEST_ORDER) {
      throw new InvalidInputException(
          claim + ", and the limit is " + LARGEST_ORDER + " rows or columns");
    }
    if (Double.BYTES * rows * columns > Runtime.getRuntime().maxMemory() / 8) {
      throw new InvalidInputException(
          claim
              + ", too large for the Java heap of "
              + Runtime.getRuntime().maxMemory() / 1_000_000
              + " MB");
    }
  }
}
