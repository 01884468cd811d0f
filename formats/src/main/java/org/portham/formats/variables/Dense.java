package org.portham.formats.variables;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;

/**
 * The entries of an array, by their place in the file.
 *
 * @param im absent for a real array
 */
public record Dense(IntToDoubleFunction re, @Nullable IntToDoubleFunction im) {

  /** An array of this shape that is read when it is used. Further dimensions count as columns. */
  public static Value deferred(long[] shape, Supplier<Value> decoder) {
    double columns = Arrays.stream(shape).skip(1).asDoubleStream().reduce(1, (x, y) -> x * y);
    long rows = shape.length == 0 ? 1 : shape[0];
    return new Value.Deferred(new Value.Shape(rows, (long) columns), decoder);
  }

  /** Deferred if the shape is known, and otherwise decoded now. */
  public static Value deferred(Optional<Value.Shape> shape, Supplier<Value> decoder) {
    return shape.<Value>map(known -> new Value.Deferred(known, decoder)).orElseGet(decoder);
  }

  /** The row base:step:limit of MATLAB and Octave. */
  public static Value range(String name, double base, double step, double limit) {
    if (!Double.isFinite(base + step + limit)) {
      return new Value.Unusable("is a range that is not finite");
    }
    double exact = (limit - base) / step;
    if (step == 0 || exact < 0) {
      return row(name, 0, k -> base);
    }
    // As there, a limit that rounding has put just short of a step is the last entry. The rounding
    // is that of the ends, which may be far larger than the distance between them.
    double scale = Math.max(Math.abs(limit - base), Math.max(Math.abs(base), Math.abs(limit)));
    boolean reached = Math.abs(base + Math.rint(exact) * step - limit) <= 3 * Math.ulp(1.0) * scale;
    return row(
        name,
        (long) ((reached ? Math.rint(exact) : Math.floor(exact)) + 1),
        k -> step > 0 ? Math.min(base + k * step, limit) : Math.max(base + k * step, limit));
  }

  /** A row that is made when it is used. */
  public static Value row(String name, long length, IntToDoubleFunction entries) {
    return new Value.Deferred(
        new Value.Shape(1, length),
        () -> new Dense(entries, null).columnMajor(1, Limits.requireShape(name, 1, length)));
  }

  /** The array whose first index runs fastest, as in MATLAB. The shape must be within limits. */
  public Value columnMajor(long... shape) {
    return value(shape, strides(shape, true), false);
  }

  /** An array of NumPy, in which the first index is the outermost whichever way it is stored. */
  public Value nested(long[] shape, boolean columnMajor) {
    return value(shape, strides(shape, columnMajor), true);
  }

  private static int[] strides(long[] shape, boolean columnMajor) {
    int[] strides = new int[shape.length];
    int stride = 1;
    for (int step = 0; step < shape.length; step++) {
      int k = columnMajor ? step : shape.length - 1 - step;
      strides[k] = stride;
      stride *= (int) shape[k];
    }
    return strides;
  }

  /** The first so many entries as the codes of characters. */
  public Value text(int count) {
    StringBuilder text = new StringBuilder();
    IntStream.range(0, count).forEach(k -> text.append((char) re.applyAsDouble(k)));
    return new Value.Text(text.toString());
  }

  private Value value(long[] shape, int[] strides, boolean nested) {
    if (shape.length > 3) {
      return new Value.Unusable("has " + shape.length + " dimensions");
    }
    int rows = shape.length == 0 ? 1 : (int) shape[0];
    if (shape.length < 2) {
      return new Value.Flat(matrix(rows, Math.min(rows, 1), 0, 1, 0));
    }
    int columns = (int) shape[1];
    if (shape.length == 2) {
      return new Value.Numbers(matrix(rows, columns, 0, strides[0], strides[1]));
    }
    List<Value> lists =
        IntStream.range(0, Limits.requireCells("an array of three dimensions", rows, columns))
            .map(k -> k % rows * strides[0] + k / rows * strides[1])
            .<Value>mapToObj(at -> new Value.Flat(matrix((int) shape[2], 1, at, strides[2], 0)))
            .toList();
    return new Value.Cells(rows, columns, lists, nested);
  }

  private Matrix matrix(int rows, int columns, int start, int down, int across) {
    Function<IntToDoubleFunction, Matrix> part =
        entries ->
            Matrix.generate(
                rows, columns, (i, j) -> entries.applyAsDouble(start + i * down + j * across));
    return im == null ? part.apply(re) : Matrix.complex(part.apply(re), part.apply(im));
  }
}
