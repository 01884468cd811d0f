package org.portham.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;

/** One matrix as CSV or as columns of text, perhaps below a title and beside row labels. */
final class Table {
  /** A spreadsheet's errors, such as #DIV/0! and #N/A, are cells and not comments. */
  private static final Pattern COMMENT =
      Pattern.compile("[\\s,;\"]*+(?:$|[%!]|//|#(?![A-Z/0]++[!?]|N/A))");

  private static final Pattern NUMBERS_ONLY =
      Pattern.compile("(?=\\D*+\\d)[\\d\\s,;.+\\-()\"eEdDij]++");
  private static final Pattern BEGINS_AS_NUMBER = Pattern.compile("#[A-Z]|[^\\p{L}\\d]*+\\d");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");
  private static final Pattern DECLARATION =
      Pattern.compile("\"?sep=(.)\"?\\s*", Pattern.CASE_INSENSITIVE);

  private record Row(int line, String text) {}

  private final List<Row> rows = new ArrayList<>();
  private final TableDialect dialect;

  Table(String text) {
    Optional<Character> declared = Optional.empty();
    List<String> lines = text.lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      Matcher declaration = DECLARATION.matcher(lines.get(k));
      if (rows.isEmpty() && declaration.matches()) {
        declared = Optional.of(declaration.group(1).charAt(0));
      } else if (!COMMENT.matcher(lines.get(k)).lookingAt()) {
        rows.add(new Row(k + 1, withoutTrailingSeparators(lines.get(k))));
      }
    }
    if (rows.isEmpty()) {
      throw new InvalidInputException("the file is empty but for comments and blank rows");
    }
    // With labels or NaN in every row, the last row is the best sample there is.
    List<String> sample =
        IntStream.range(0, rows.size())
            .filter(k -> k == rows.size() - 1 || NUMBERS_ONLY.matcher(rows.get(k).text()).matches())
            .mapToObj(k -> rows.get(k).text())
            .toList();
    dialect = TableDialect.of(sample, declared);
  }

  DecimalMark mark() {
    return dialect.mark();
  }

  /**
   * The matrix.
   *
   * @param neighbours what the other tables of a folder show, asked only if this one is in doubt
   */
  Value read(String name, Supplier<DecimalMark> neighbours) {
    DecimalMark mark = mark() == DecimalMark.UNKNOWN ? neighbours.get() : mark();
    boolean oneColumn =
        mark() == DecimalMark.UNKNOWN && mark == DecimalMark.COMMA && dialect.separator() == ',';
    char separator = oneColumn ? ' ' : dialect.separator();
    List<String> last = TableDialect.split(rows.get(rows.size() - 1).text(), separator);
    int margin = (int) last.stream().takeWhile(String::isEmpty).count();
    boolean labelled = rows.size() > 1 && margin < last.size() - 1 && isText(last.get(margin));
    int labels = margin + (labelled ? 1 : 0);
    int first = 0;
    while (first < rows.size() - 1
        && isHeading(cells(first, separator), margin, labels, last.size())) {
      first++;
    }
    // A header with an empty corner, as from pandas, marks a column of numbered labels.
    if (first > 0 && hasEmptyCorner(cells(first - 1, separator), margin, last.size())) {
      labels = margin + 1;
    }
    NumberList entries = new NumberList();
    int width = cells(first, separator).size();
    Limits.requireShape(name, rows.size() - first, Math.max(0, width - labels));
    for (int k = first; k < rows.size(); k++) {
      List<String> cells = cells(k, separator);
      if (labelled && cells.size() > margin && isNumber(cells.get(margin))) {
        throw fault(rows.size() - 1, Numerals.quoted(last.get(margin)) + " is not a number");
      }
      if (cells.size() != width || width <= labels) {
        throw fault(k, "the row has " + cells.size() + " cells, but the first has " + width);
      }
      if (!cells.subList(0, margin).stream().allMatch(String::isEmpty)) {
        throw fault(rows.size() - 1, "a cell is empty; write 0 if that is meant");
      }
      for (String cell : cells.subList(labels, width)) {
        entries.add(number(cell, mark, k));
      }
    }
    return entries.byRows(name, rows.size() - first, width - labels);
  }

  private List<String> cells(int row, char separator) {
    return TableDialect.split(rows.get(row).text(), separator);
  }

  /** A row of numbers with a slip in it is no heading: dropping it would hide the slip. */
  private static boolean isHeading(List<String> cells, int margin, int labels, int width) {
    List<String> body = cells.subList(Math.min(labels, cells.size()), cells.size());
    if (body.isEmpty() || isNumbered(cells, margin)) {
      return cells.stream().noneMatch(Table::isNumber) || !body.isEmpty();
    }
    boolean words = body.stream().anyMatch(cell -> !isNumber(cell) && WORD.matcher(cell).find());
    long others = body.stream().filter(cell -> !isNumber(cell)).count();
    return body.stream().allMatch(cell -> cell.isEmpty() || isText(cell))
        || (words && (cells.size() != width || (others > 1 && isText(body.get(0)))));
  }

  private static boolean isNumbered(List<String> cells, int margin) {
    return cells.size() > margin + 1
        && cells.get(margin).isEmpty()
        && IntStream.range(margin + 1, cells.size())
            .allMatch(k -> cells.get(k).equals(Integer.toString(k - margin - 1)));
  }

  private static boolean hasEmptyCorner(List<String> header, int margin, int width) {
    return header.size() == width && width > margin + 1 && header.get(margin).isEmpty();
  }

  private static boolean isText(String cell) {
    return !cell.isEmpty() && !BEGINS_AS_NUMBER.matcher(cell).lookingAt() && !isNumber(cell);
  }

  private static boolean isNumber(String cell) {
    return Numerals.parse(cell.replace(',', '.')).isPresent();
  }

  private Complex number(String cell, DecimalMark mark, int row) {
    if (cell.isEmpty()) {
      throw fault(row, "a cell is empty; write 0 if that is meant");
    }
    if (!isMarkClear(cell, mark) && isNumber(cell.replace(".", "").replace(",", ""))) {
      throw fault(
          row,
          Numerals.quoted(cell)
              + " is ambiguous: its mark may begin a fraction or group thousands. "
              + "Save the table with decimal points and without grouping");
    }
    return Numerals.parse(cell.replace(',', '.'))
        .orElseThrow(() -> fault(row, Numerals.quoted(cell) + " is not a number"));
  }

  private static boolean isMarkClear(String cell, DecimalMark mark) {
    return cell.indexOf(mark == DecimalMark.COMMA ? '.' : ',') < 0;
  }

  private InvalidInputException fault(int row, String cause) {
    return new InvalidInputException("line " + rows.get(row).line() + ": " + cause);
  }

  private static String withoutTrailingSeparators(String line) {
    int end = line.length();
    while (end > 0 && " \t,;".indexOf(line.charAt(end - 1)) >= 0) {
      end--;
    }
    return line.substring(0, end);
  }
}
