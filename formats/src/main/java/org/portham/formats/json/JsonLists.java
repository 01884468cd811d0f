package org.portham.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Wording;

/** Reads a list of numbers, a list of rows, or rows whose entries are lists in turn. */
final class JsonLists {

  /** A list of numbers, or else of lists; in the latter a lone number counts as a list of one. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and boxing would triple the memory.
  private record Branch(double[] numbers, List<Branch> lists, boolean lone) {}

  /** From so many columns on, a matrix may be too large to compute with. */
  private static final int WIDE = 500;

  /** A list takes about the memory of so many entries, each of which is held several times. */
  private static final int LIST_COST = 4;

  private final JsonParser parser;
  private final boolean measuresWide;
  private long measuredRows;
  private long entries;
  private boolean excessive;
  private @Nullable String fault;

  private JsonLists(JsonParser parser, boolean measuresWide) {
    this.parser = parser;
    this.measuresWide = measuresWide;
  }

  /**
   * From the opening bracket to its end, even if the list is unusable.
   *
   * @param later if given, a wide matrix is only measured, and this supplies it when it is used
   */
  static Value read(String name, JsonParser parser, @Nullable Supplier<Value> later)
      throws IOException {
    JsonLists reader = new JsonLists(parser, later != null);
    Branch top = reader.list(0);
    if (later != null && reader.measuredRows > 0) {
      return new Value.Deferred(
          new Value.Shape(reader.measuredRows, width(top.lists().get(0))), later);
    }
    if (reader.excessive) {
      return new Value.Deferred(
          // Counting stopped at the limit, so all that is known is that it is no small matrix.
          new Value.Shape(Limits.LARGEST_ORDER + 1, 1),
          () -> {
            throw new InvalidInputException(name + " " + reader.fault);
          });
    }
    if (reader.fault != null) {
      return new Value.Unusable(reader.fault);
    }
    return top.lists().isEmpty() ? flat(top.numbers()) : rows(top.lists());
  }

  /** The row is counted from one, and is zero for the outermost list. */
  private Branch list(int row) throws IOException {
    double[] numbers = new double[8];
    int count = 0;
    List<Branch> lists = new ArrayList<>();
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      int place = count + lists.size() + 1;
      if (measuresWide
          && fault == null
          && row == 0
          && lists.size() == 1
          && lists.get(0).numbers().length >= WIDE) {
        measuredRows = Math.max(1, measuredRows) + 1;
        parser.skipChildren();
        continue;
      }
      if (fault == null) {
        fault = faultOf(token, row, place);
      }
      if (fault != null) {
        parser.skipChildren();
      } else if (token == JsonToken.START_ARRAY) {
        Arrays.stream(numbers, 0, count).forEach(number -> lists.add(lone(number)));
        count = 0;
        lists.add(list(row == 0 ? place : row));
      } else if (lists.isEmpty()) {
        numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
        numbers[count++] = parser.getDoubleValue();
      } else {
        lists.add(lone(parser.getDoubleValue()));
      }
    }
    return new Branch(Arrays.copyOf(numbers, count), lists, false);
  }

  private @Nullable String faultOf(JsonToken token, int row, int place) {
    entries += token == JsonToken.START_ARRAY ? LIST_COST : 1;
    if (entries > Limits.mostEntries()) {
      excessive = true;
      return "is too large for the Java heap";
    }
    if (token.isNumeric() || token == JsonToken.START_ARRAY) {
      return null;
    }
    String found =
        token == JsonToken.VALUE_NULL
            ? "null (NaN)"
            : token == JsonToken.VALUE_STRING ? "text" : "no plain number";
    String where = (row == 0 ? "" : "row " + row + ", ") + "entry " + place;
    return "has " + found + " in " + where + "; every entry must be a finite number";
  }

  private static Value rows(List<Branch> rows) {
    int width = width(rows.get(0));
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).lone()) {
        return new Value.Unusable("has something other than a list as row " + (i + 1));
      }
      if (width(rows.get(i)) != width) {
        return new Value.Unusable(Wording.ragged(i + 1, width(rows.get(i)), width));
      }
    }
    if (rows.stream().allMatch(row -> row.lists().isEmpty())) {
      return new Value.Numbers(
          Matrix.generate(rows.size(), width, (i, j) -> rows.get(i).numbers()[j]));
    }
    List<Value> cells = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      for (Branch row : rows) {
        Branch cell = row.lists().isEmpty() ? lone(row.numbers()[j]) : row.lists().get(j);
        if (!cell.lists().isEmpty()) {
          return new Value.Unusable("has more than three dimensions");
        }
        cells.add(flat(cell.numbers()));
      }
    }
    return new Value.Cells(rows.size(), width, cells, true);
  }

  private static int width(Branch row) {
    return row.numbers().length + row.lists().size();
  }

  private static Branch lone(double number) {
    return new Branch(new double[] {number}, List.of(), true);
  }

  private static Value flat(double[] list) {
    return new Value.Flat(Matrix.ofColumnMajor(list.length, Math.min(list.length, 1), list));
  }
}
