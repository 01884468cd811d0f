package org.portham.cli.output;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What became of a result.
 *
 * @param file where it was written, if it was
 * @param remark the names of its variables, which may be left out, or else how to get it written
 */
public record Saved(Optional<String> file, String remark) {
  public static Saved in(Path file, String variables) {
    return new Saved(Optional.of(file.toString()), variables);
  }

  public static Saved nowhere(String advice) {
    return new Saved(Optional.empty(), advice);
  }
}
