package org.portham.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How a table separates its cells and writes fractions, judged from its rows of numbers.
 *
 * @param separator a blank stands for any run of white space
 */
record TableDialect(char separator, DecimalMark mark) {
  private static final Pattern BLANK_BETWEEN = Pattern.compile("[\\d.ij)\"] ++[-+.\\d(\"]");
  private static final Pattern BLANK_AT_COMMA = Pattern.compile(",\\s|\\s,");
  private static final Pattern ONE_NUMBER =
      Pattern.compile("[+-]?\\d++(?:,\\d++(?:[eEdD][+-]?\\d++)?)?");

  /** A mark that cannot be one that groups thousands, as it might in 1,234. */
  private static final String NOT_GROUPING =
      "[%1$s](?!\\d{3}(?![\\deEdD]))|(?<!\\d)0?[%1$s]|\\d{4}[%1$s]";

  private static final Pattern SURELY_COMMA = Pattern.compile(NOT_GROUPING.formatted(","));
  private static final Pattern SURELY_POINT = Pattern.compile(NOT_GROUPING.formatted("."));

  /** The rows of numbers, which are too many to keep. */
  @FunctionalInterface
  interface Sample {
    boolean any(Predicate<String> test);

    default boolean has(String part) {
      return any(row -> row.contains(part));
    }
  }

  /** The separator is a comma and the mark unknown if each row, like 1,5, reads either way. */
  static TableDialect of(Sample rows, Optional<Character> declared) {
    char separator = declared.orElseGet(() -> separatorOf(rows));
    if (rows.any(
        row ->
            row.contains(separator == ',' ? "\"" : ",")
                && split(row, separator).stream().anyMatch(SURELY_COMMA.asPredicate()))) {
      return new TableDialect(separator, DecimalMark.COMMA);
    }
    if (separator == ';' && !rows.has(".")) {
      return new TableDialect(separator, DecimalMark.COMMA);
    }
    boolean point =
        separator == ','
            ? declared.isPresent() || rows.any(ONE_NUMBER.asMatchPredicate().negate())
            : rows.any(SURELY_POINT.asPredicate());
    return new TableDialect(separator, point ? DecimalMark.POINT : DecimalMark.UNKNOWN);
  }

  /** The cells of a row, without quotes and surrounding blanks. */
  static List<String> split(String row, char separator) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at <= row.length(); at++) {
      char next = at < row.length() ? row.charAt(at) : separator;
      quoted = at < row.length() && quoted != (next == '"');
      if (!quoted && (next == separator || (separator == ' ' && next == '\t'))) {
        String cell = row.substring(start, at).replace("\"", "").strip();
        if (separator != ' ' || !cell.isEmpty()) {
          cells.add(cell);
        }
        start = at + 1;
      }
    }
    return cells;
  }

  private static char separatorOf(Sample rows) {
    if (rows.has(";")) {
      return ';';
    }
    if (rows.any(row -> row.contains(",") && BLANK_AT_COMMA.matcher(row).find())) {
      return ',';
    }
    if (rows.any(
        row -> row.contains("\t\t") || (row.contains(" ") && BLANK_BETWEEN.matcher(row).find()))) {
      return ' ';
    }
    return rows.has("\t") ? '\t' : rows.has(",") ? ',' : ' ';
  }
}
