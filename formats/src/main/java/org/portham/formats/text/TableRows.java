package org.portham.formats.text;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;

/** The rows of a table that are neither blank nor comments. Each pass reads them from the file. */
final class TableRows {
  /** A spreadsheet's errors, such as #DIV/0! and #N/A, are cells and not comments. */
  private static final Pattern COMMENT =
      Pattern.compile("[\\s,;\"]*+(?:$|[%!]|//|#(?![A-Z/0]++[!?]|N/A))");

  private static final Pattern DECLARATION =
      Pattern.compile("\"?sep=(.)\"?\\s*", Pattern.CASE_INSENSITIVE);

  /** The index counts rows from zero, and the line counts all lines from one. */
  record Row(int index, int line, String text) {
    InvalidInputException fault(String cause) {
      return new InvalidInputException("line " + line + ": " + cause);
    }
  }

  private final FileSource source;
  private Optional<Character> declared = Optional.empty();
  private @Nullable Row last;

  TableRows(FileSource source) {
    this.source = source;
    forEach(row -> last = row);
  }

  /** The separator that a first line such as sep=; declares. */
  Optional<Character> declared() {
    return declared;
  }

  Optional<Row> last() {
    return Optional.ofNullable(last);
  }

  void forEach(Consumer<Row> action) {
    Optional<Row> unused =
        first(
            row -> {
              action.accept(row);
              return false;
            });
  }

  Optional<Row> first(Predicate<Row> wanted) {
    try (Lines lines = Lines.of(source)) {
      int index = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        Matcher declaration = DECLARATION.matcher(line);
        if (index == 0 && declaration.matches()) {
          declared = Optional.of(declaration.group(1).charAt(0));
        } else if (!COMMENT.matcher(line).lookingAt()) {
          Row row = new Row(index++, lines.number(), withoutTrailingSeparators(line));
          if (wanted.test(row)) {
            return Optional.of(row);
          }
        }
      }
    }
    return Optional.empty();
  }

  private static String withoutTrailingSeparators(String line) {
    int end = line.length();
    while (end > 0 && " \t,;".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.substring(0, end);
  }
}
