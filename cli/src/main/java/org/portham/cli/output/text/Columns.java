package org.portham.cli.output.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.portham.cli.output.Terminal;

/** Rows of text in aligned columns. The last cell of a row may run on past its column. */
final class Columns implements Text {
  private final List<List<String>> rows = new ArrayList<>();

  Columns row(Object... cells) {
    rows.add(Stream.of(cells).map(String::valueOf).map(Terminal::printable).toList());
    return this;
  }

  @Override
  public String text() {
    return rows.stream().map(this::aligned).collect(Collectors.joining(System.lineSeparator()));
  }

  private String aligned(List<String> row) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < row.size() - 1; column++) {
      String cell = row.get(column);
      line.append(cell).append(" ".repeat(width(column) - cell.length() + 2));
    }
    return line.append(row.get(row.size() - 1)).toString().stripTrailing();
  }

  private int width(int column) {
    return rows.stream()
        .filter(row -> column < row.size() - 1)
        .mapToInt(row -> row.get(column).length())
        .max()
        .orElse(0);
  }
}
