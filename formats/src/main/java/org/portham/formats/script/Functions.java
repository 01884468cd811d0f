package org.portham.formats.script;

import static org.portham.formats.script.Operations.integer;
import static org.portham.formats.script.Operations.matrix;
import static org.portham.formats.script.Operations.vector;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Sparse;

/** The functions with which people type a model. Any other is {@link NotUnderstood}. */
final class Functions {
  private static final Map<String, DoubleUnaryOperator> REAL =
      Map.of(
          "sqrt",
          Math::sqrt,
          "exp",
          Math::exp,
          "log",
          Math::log,
          "log10",
          Math::log10,
          "abs",
          Math::abs,
          "sin",
          Math::sin,
          "cos",
          Math::cos,
          "tan",
          Math::tan,
          "atan",
          Math::atan,
          "tanh",
          Math::tanh);

  private final String name;

  /** The name is that of the variable, for messages. */
  Functions(String name) {
    this.name = name;
  }

  Value call(String function, List<Value> arguments) {
    Value first = arguments.get(0);
    Value last = arguments.get(arguments.size() - 1);
    DoubleUnaryOperator real = REAL.get(function);
    if (real != null && arguments.size() == 1) {
      return Operations.each(
          first, first, (x, same) -> Operations.defined(real.applyAsDouble(Operations.real(x))));
    }
    if (function.equals("blkdiag")) {
      return new Value.Numbers(
          arguments.stream().map(Operations::matrix).reduce(this::blockDiagonal).orElseThrow());
    }
    return switch (function + "/" + arguments.size()) {
      case "zeros/1", "zeros/2", "sparse/2" -> filled(arguments, (i, j) -> 0);
      case "ones/1", "ones/2" -> filled(arguments, (i, j) -> 1);
      case "eye/1", "eye/2", "speye/1", "speye/2" -> filled(arguments, (i, j) -> i == j ? 1 : 0);
      case "sparse/1", "full/1", "double/1" -> new Value.Numbers(matrix(first));
      case "real/1" -> new Value.Numbers(matrix(first).realPart());
      case "imag/1" -> new Value.Numbers(matrix(first).imaginaryPart());
      case "conj/1" -> new Value.Numbers(Entries.transposed(matrix(first).adjoint()));
      case "transpose/1" -> Operations.transposed(first);
      case "inv/1" -> new Operations(name).inverse(first);
      case "diag/1" -> diagonal(matrix(first));
      case "diag/2" -> diagonal(vector(first), integer(last));
      case "kron/2" -> kronecker(matrix(first), matrix(last));
      case "repmat/3" ->
          kronecker(matrix(filled(arguments.subList(1, 3), (i, j) -> 1)), matrix(first));
      case "conv/2" -> convolution(first, last);
      case "poly/1" -> withRoots(vector(first));
      case "size/1" ->
          new Value.Numbers(
              Matrix.of(new double[] {matrix(first).rows(), matrix(first).columns()}));
      case "size/2" -> size(matrix(first), integer(last));
      case "numel/1" -> Operations.of((double) matrix(first).rows() * matrix(first).columns());
      case "length/1" -> length(matrix(first));
      case "tf/1", "zpk/1" -> laplaceVariable(first);
      case "tf/2" -> Rational.of(first, last).value();
      default -> throw new NotUnderstood();
    };
  }

  /** The size is one number, two, or a row of two. */
  private Value filled(List<Value> size, Matrix.Entries entries) {
    List<Complex> lengths = size.stream().flatMap(length -> vector(length).stream()).toList();
    NotUnderstood.unless(lengths.size() <= 2);
    long rows = Math.max(0, integer(Operations.of(lengths.get(0))));
    long columns = Math.max(0, integer(Operations.of(lengths.get(lengths.size() - 1))));
    return new Value.Deferred(
        new Value.Shape(rows, columns),
        () -> {
          Limits.requireShape(name, rows, columns);
          return new Value.Numbers(Matrix.generate((int) rows, (int) columns, entries));
        });
  }

  /** A vector becomes a diagonal, and a matrix gives its own. */
  private Value diagonal(Matrix given) {
    int order = Math.min(given.rows(), given.columns());
    return order == 1
        ? diagonal(Entries.of(given), 0)
        : new Value.Numbers(Entries.matrix(order, Math.min(order, 1), (i, j) -> given.get(i, i)));
  }

  private Value diagonal(List<Complex> entries, int offset) {
    long order = entries.size() + Math.abs((long) offset);
    Sparse matrix = new Sparse(name, order, order);
    for (int k = 0; k < entries.size(); k++) {
      Complex entry = entries.get(k);
      matrix.add(
          k + Math.max(0, -offset), k + Math.max(0, offset), entry.real(), entry.imaginary());
    }
    return matrix.value();
  }

  private Matrix blockDiagonal(Matrix a, Matrix b) {
    Limits.requireShape(name, (long) a.rows() + b.rows(), (long) a.columns() + b.columns());
    return Matrix.blockDiagonal(a, b);
  }

  private Value kronecker(Matrix a, Matrix b) {
    int rows = b.rows();
    int columns = b.columns();
    Limits.requireShape(name, (long) a.rows() * rows, (long) a.columns() * columns);
    return new Value.Numbers(
        Entries.matrix(
            a.rows() * rows,
            a.columns() * columns,
            (i, j) -> a.get(i / rows, j / columns).times(b.get(i % rows, j % columns))));
  }

  /** The product of two polynomials that are rows. */
  private static Value convolution(Value left, Value right) {
    NotUnderstood.unless(matrix(left).rows() == 1 && matrix(right).rows() == 1);
    return Rational.row(Rational.product(vector(left), vector(right)));
  }

  /** As in MATLAB, the polynomial is real if its roots come in conjugate pairs. */
  private static Value withRoots(List<Complex> roots) {
    Complex one = new Complex(1, 0);
    Value polynomial =
        Rational.row(
            roots.stream()
                .map(root -> List.of(one, root.times(-1)))
                .reduce(List.of(one), Rational::product));
    boolean paired =
        roots.stream().allMatch(root -> count(roots, root) == count(roots, root.conjugate()));
    return paired ? new Value.Numbers(matrix(polynomial).realPart()) : polynomial;
  }

  private static long count(List<Complex> roots, Complex root) {
    return roots.stream().filter(other -> other.minus(root).abs() == 0).count();
  }

  private static Value size(Matrix matrix, int dimension) {
    NotUnderstood.unless(dimension == 1 || dimension == 2);
    return Operations.of(dimension == 1 ? matrix.rows() : matrix.columns());
  }

  private static Value length(Matrix matrix) {
    return Operations.of(
        Math.min(matrix.rows(), matrix.columns()) == 0
            ? 0
            : Math.max(matrix.rows(), matrix.columns()));
  }

  private static Value laplaceVariable(Value letter) {
    NotUnderstood.unless(letter.equals(new Value.Text("s")));
    return Rational.S;
  }
}
