package org.portham.formats;

import java.nio.file.Path;

/**
 * Writes text to a path.
 *
 * @deprecated {@link FileTarget#writeText} does the same for any target.
 */
@Deprecated
public final class TextFiles {
  private TextFiles() {}

  /** Refuses now a target that writing would refuse later. */
  public static void requireWritable(Path file) {
    FileTarget.of(file).requireWritable();
  }

  /** In UTF-8, whole or not at all. */
  public static void write(String text, Path file) {
    FileTarget.of(file).writeText(text);
  }
}
