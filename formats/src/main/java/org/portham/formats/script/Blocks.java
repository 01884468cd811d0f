package org.portham.formats.script;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Wording;

/** What square and curly brackets make of their entries. */
final class Blocks {
  private final String name;

  /** The name is that of the variable, for messages. */
  Blocks(String name) {
    this.name = name;
  }

  Matrix sideBySide(List<Value> entries) {
    List<Matrix> blocks = filled(entries.stream().map(Operations::matrix));
    int rows = blocks.isEmpty() ? 0 : blocks.get(0).rows();
    NotUnderstood.unless(blocks.stream().allMatch(block -> block.rows() == rows));
    Limits.requireShape(name, rows, blocks.stream().mapToLong(Matrix::columns).sum());
    return joined(blocks, Matrix::beside);
  }

  Value stacked(List<Matrix> rows) {
    List<Matrix> blocks = filled(rows.stream());
    int width = blocks.isEmpty() ? 0 : blocks.get(0).columns();
    Limits.requireShape(name, blocks.stream().mapToLong(Matrix::rows).sum(), width);
    return ragged(blocks.stream().map(Matrix::columns).toList())
        .orElseGet(() -> new Value.Numbers(joined(blocks, Matrix::above)));
  }

  Value cells(List<List<Value>> rows) {
    int height = rows.size();
    int width = rows.isEmpty() ? 0 : rows.get(0).size();
    int count = Limits.requireCells(name, height, width);
    return ragged(rows.stream().map(List::size).toList())
        .orElseGet(
            () ->
                new Value.Cells(
                    height,
                    width,
                    IntStream.range(0, count)
                        .mapToObj(k -> rows.get(k % height).get(k / height))
                        .toList(),
                    false));
  }

  /** Empty blocks leave no trace. */
  private static List<Matrix> filled(Stream<Matrix> blocks) {
    return blocks.filter(block -> block.rows() > 0 && block.columns() > 0).toList();
  }

  /** By halves, so that each entry is copied O(log n) times. */
  private static Matrix joined(List<Matrix> blocks, BinaryOperator<Matrix> join) {
    int half = blocks.size() / 2;
    if (half == 0) {
      return blocks.isEmpty() ? Matrix.zeros(0, 0) : blocks.get(0);
    }
    return join.apply(
        joined(blocks.subList(0, half), join), joined(blocks.subList(half, blocks.size()), join));
  }

  private static Optional<Value> ragged(List<Integer> widths) {
    return IntStream.range(0, widths.size())
        .filter(i -> !widths.get(i).equals(widths.get(0)))
        .<Value>mapToObj(
            i -> new Value.Unusable(Wording.ragged(i + 1, widths.get(i), widths.get(0))))
        .findFirst();
  }
}
