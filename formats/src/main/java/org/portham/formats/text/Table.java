package org.portham.formats.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.text.TableRows.Row;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Wording;

/** One matrix as CSV or as columns of text, perhaps below a title and beside row labels. */
final class Table {
  private static final Pattern NUMBERS_ONLY =
      Pattern.compile("(?=\\D*+\\d)[\\d\\s,;.+\\-()\"eEdDij]++");
  private static final Pattern BEGINS_AS_NUMBER = Pattern.compile("#[A-Z]|[^\\p{L}\\d]*+\\d");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s;%#!]++|,(?!\\d)");
  private static final Pattern MAY_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

  /**
   * Where the numbers are.
   *
   * @param first the first row of numbers
   * @param margin how many empty columns come first
   * @param labels how many columns come before the numbers, with the empty ones
   * @param labelled whether the labels are text
   */
  private record Layout(char separator, Row first, int margin, int labels, boolean labelled) {}

  private final TableRows rows;
  private final Row last;
  private final TableDialect dialect;

  private Table(TableRows rows, Row last) {
    this.rows = rows;
    this.last = last;
    // With labels or NaN in every row, the last row is the best sample there is.
    dialect =
        TableDialect.of(
            test ->
                rows.first(
                        row ->
                            test.test(row.text())
                                && (row.equals(last) || NUMBERS_ONLY.matcher(row.text()).matches()))
                    .isPresent(),
            rows.declared());
  }

  static Table of(FileSource source) {
    TableRows rows = new TableRows(source);
    return new Table(
        rows,
        rows.last()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the file is empty but for comments and blank rows")));
  }

  static DecimalMark markOf(FileSource source) {
    TableRows rows = new TableRows(source);
    return rows.last()
        .map(last -> new Table(rows, last).dialect.mark())
        .orElse(DecimalMark.UNKNOWN);
  }

  /**
   * The matrix, whose numbers are read when it is used.
   *
   * @param neighbours what the other tables of a folder show, asked only if this one is in doubt
   */
  Value read(String name, Supplier<DecimalMark> neighbours) {
    boolean inDoubt = dialect.mark() == DecimalMark.UNKNOWN;
    DecimalMark mark = inDoubt ? neighbours.get() : dialect.mark();
    boolean oneColumn = inDoubt && mark == DecimalMark.COMMA && dialect.separator() == ',';
    Layout layout = layout(oneColumn ? ' ' : dialect.separator());
    int height = last.index() + 1 - layout.first().index();
    int width = cells(layout.first(), layout.separator()).size();
    int columns = Math.max(0, width - layout.labels());
    return new Value.Deferred(
        new Value.Shape(height, columns),
        () -> {
          Limits.requireShape(name, height, columns);
          if (mark == DecimalMark.UNKNOWN && layout.separator() == ';') {
            refuseGroupingPoints(layout, width);
          }
          NumberList entries = new NumberList();
          rows.forEach(
              row -> {
                if (row.index() >= layout.first().index()) {
                  numbersOf(row, layout, width)
                      .forEach(cell -> entries.add(number(cell, mark, row)));
                }
              });
          return entries.byRows(height, columns);
        });
  }

  private Layout layout(char separator) {
    List<String> bottom = cells(last, separator);
    int width = bottom.size();
    int margin = (int) bottom.stream().takeWhile(String::isEmpty).count();
    boolean labelled = last.index() > 0 && margin < width - 1 && isText(bottom.get(margin));
    int labels = margin + (labelled ? 1 : 0);
    Row first =
        rows.first(row -> !isHeading(cells(row, separator), margin, labels, width)).orElse(last);
    Optional<Row> heading =
        rows.first(row -> row.index() >= first.index() - 1)
            .filter(row -> row.index() < first.index());
    // A header with an empty corner, as from pandas, marks a column of numbered labels.
    boolean numbered =
        heading.filter(row -> hasEmptyCorner(cells(row, separator), margin, width)).isPresent();
    if (!numbered) {
      heading.ifPresent(row -> refuseRowWithRemark(row, separator, labels, width - labels));
    }
    return new Layout(separator, first, margin, numbered ? margin + 1 : labels, labelled);
  }

  /** The cells of a row that hold its numbers. */
  private List<String> numbersOf(Row row, Layout layout, int width) {
    List<String> cells = cells(row, layout.separator());
    int margin = layout.margin();
    if (layout.labelled() && cells.size() > margin && isNumber(cells.get(margin))) {
      throw last.fault(
          Wording.quoted(cells(last, layout.separator()).get(margin)) + " is not a number");
    }
    if (cells.size() != width || width <= layout.labels()) {
      throw row.fault("the row has " + cells.size() + " cells, but the first has " + width);
    }
    if (!cells.subList(0, margin).stream().allMatch(String::isEmpty)) {
      throw last.fault("a cell is empty; write 0 if that is meant");
    }
    return cells.subList(layout.labels(), width);
  }

  private static List<String> cells(Row row, char separator) {
    return TableDialect.split(row.text(), separator);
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

  /** It would be lost as a title, and a polynomial has no shape that would show the loss. */
  private static void refuseRowWithRemark(Row heading, char separator, int labels, int columns) {
    long numbers =
        cells(heading, separator).stream()
            .skip(labels)
            .flatMap(BETWEEN_WORDS::splitAsStream)
            .filter(word -> !word.isEmpty())
            .takeWhile(Table::isNumber)
            .count();
    if (columns > 0 && numbers == columns) {
      throw heading.fault(
          "this may be a title or a row of numbers with a remark; "
              + "begin a title with #, and give a remark a line of its own");
    }
  }

  /** Semicolons suggest decimal commas, so some point must show that it begins a fraction. */
  private void refuseGroupingPoints(Layout layout, int width) {
    if (firstRowWith(
            layout, width, cell -> cell.contains(".") && !MAY_GROUP.matcher(cell).matches())
        .isEmpty()) {
      firstRowWith(layout, width, MAY_GROUP.asMatchPredicate())
          .ifPresent(
              row -> {
                throw row.fault(
                    "a point before three digits is ambiguous between semicolons: it may begin a fraction or "
                        + "group thousands. Save the table with commas between its cells and without grouping");
              });
    }
  }

  private Optional<Row> firstRowWith(Layout layout, int width, Predicate<String> wanted) {
    return rows.first(
        row ->
            row.index() >= layout.first().index()
                && numbersOf(row, layout, width).stream().anyMatch(wanted));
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

  private static Complex number(String cell, DecimalMark mark, Row row) {
    if (cell.isEmpty()) {
      throw row.fault("a cell is empty; write 0 if that is meant");
    }
    if (!isMarkClear(cell, mark) && isNumber(cell.replace(".", "").replace(",", ""))) {
      throw row.fault(
          Wording.quoted(cell)
              + " is ambiguous: its mark may begin a fraction or group thousands. "
              + "Save the table with decimal points and without grouping");
    }
    return Numerals.parse(cell.replace(',', '.'))
        .orElseThrow(() -> row.fault(Wording.quoted(cell) + " is not a number"));
  }

  private static boolean isMarkClear(String cell, DecimalMark mark) {
    return cell.indexOf(mark == DecimalMark.COMMA ? '.' : ',') < 0;
  }
}
