package org.portham.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  /** The separator is a comma and the mark unknown if each row, like 1,5, reads either way. */
  static TableDialect of(List<String> rows, Optional<Character> declared) {
    char separator = declared.orElseGet(() -> separatorOf(rows));
    List<String> cells =
        separator == ',' ? rows.stream().filter(row -> row.contains("\"")).toList() : rows;
    if (cells.stream()
        .flatMap(row -> split(row, separator).stream())
        .anyMatch(cell -> SURELY_COMMA.matcher(cell).find())) {
      return new TableDialect(separator, DecimalMark.COMMA);
    }
    if (separator == ';' && !anyContains(rows, ".")) {
      return new TableDialect(separator, DecimalMark.COMMA);
    }
    boolean point =
        separator == ','
            ? declared.isPresent() || !rows.stream().allMatch(ONE_NUMBER.asMatchPredicate())
            : rows.stream().anyMatch(SURELY_POINT.asPredicate());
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

  private static char separatorOf(List<String> rows) {
    if (anyContains(rows, ";")) {
      return ';';
    }
    if (rows.stream().anyMatch(BLANK_AT_COMMA.asPredicate())) {
      return ',';
    }
    if (rows.stream().anyMatch(BLANK_BETWEEN.asPredicate()) || anyContains(rows, "\t\t")) {
      return ' ';
    }
    return anyContains(rows, "\t") ? '\t' : anyContains(rows, ",") ? ',' : ' ';
  }

  private static boolean anyContains(List<String> rows, String part) {
    return rows.stream().anyMatch(row -> row.contains(part));
  }
}
