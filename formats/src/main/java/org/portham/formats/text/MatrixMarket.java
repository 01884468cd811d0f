package org.portham.formats.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Sparse;
import org.portham.formats.variables.Wording;

/** The Matrix Market format of one matrix: dense or by coordinates, with any symmetry. */
public final class MatrixMarket {

  /** The second line of every file that is written. */
  public static final String SIGNATURE = "% Written by Portham";

  private static final Pattern BANNER =
      Pattern.compile(
          "%+matrixmarket\\s+matrix\\s+(array|coordinate)\\s+(real|double|integer|complex)"
              + "\\s+(general|symmetric|skew-symmetric|hermitian)");

  private final String name;
  private final Words words;
  private final boolean complex;
  private final String symmetry;

  private MatrixMarket(String name, Words words, boolean complex, String symmetry) {
    this.name = name;
    this.words = words;
    this.complex = complex;
    this.symmetry = symmetry;
  }

  /** The matrix, of which only the banner and the shape are read now. */
  static Value read(FileSource source) {
    String first =
        source
            .openingText()
            .lines()
            .map(line -> line.strip().toLowerCase(Locale.ROOT))
            .filter(line -> line.contains("%matrixmarket"))
            .findFirst()
            .orElse("");
    Matcher banner = BANNER.matcher(first);
    if (!banner.matches()) {
      throw new InvalidInputException(
          "the Matrix Market banner must name an array or coordinate matrix of real, integer or "
              + "complex numbers and its symmetry, but it is "
              + Wording.quoted(first.replaceFirst("%+matrixmarket\\s*", "")));
    }
    try (Words words = new Words(Lines.of(source), Integer.MAX_VALUE)) {
      return new Value.Deferred(
          new Value.Shape(words.count(), words.count()),
          () -> {
            try (Words again = new Words(Lines.of(source), Integer.MAX_VALUE)) {
              return entries(source.matrixName(), banner, again);
            }
          });
    }
  }

  private static Value entries(String name, MatchResult banner, Words words) {
    MatrixMarket reader =
        new MatrixMarket(name, words, banner.group(2).equals("complex"), banner.group(3));
    long rows = words.count();
    long columns = words.count();
    Limits.requireShape(name, rows, columns);
    if (!reader.isGeneral() && rows != columns) {
      throw words.fault("a " + reader.symmetry + " matrix must be square");
    }
    Value value =
        banner.group(1).equals("array")
            ? reader.array(rows, columns)
            : reader.coordinates(rows, columns);
    words.requireEnd();
    return value;
  }

  /** Dense, with the shortest digits that read back as the same double. */
  public static void write(Matrix matrix, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.US_ASCII));
    text.write("%%MatrixMarket matrix array " + (matrix.isReal() ? "real" : "complex"));
    text.write(" general\n" + SIGNATURE + "\n" + matrix.rows() + " " + matrix.columns() + "\n");
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = 0; i < matrix.rows(); i++) {
        text.write(NumberOutput.toString(matrix.real(i, j), true));
        if (!matrix.isReal()) {
          text.write(" " + NumberOutput.toString(matrix.imaginary(i, j), true));
        }
        text.write('\n');
      }
    }
    text.flush();
  }

  private Value array(long rows, long columns) {
    if (isGeneral()) {
      NumberList entries = new NumberList();
      for (long k = 0; k < rows * columns; k++) {
        entries.add(entry());
      }
      return entries.entries().columnMajor(rows, columns);
    }
    Sparse matrix = new Sparse(name, rows, columns);
    for (int j = 0; j < columns; j++) {
      for (int i = symmetry.startsWith("skew") ? j + 1 : j; i < rows; i++) {
        add(matrix, i, j);
      }
    }
    return matrix.value();
  }

  private Value coordinates(long rows, long columns) {
    long count = words.count();
    Sparse matrix = new Sparse(name, rows, columns);
    boolean above = false;
    boolean below = false;
    for (long k = 0; k < count; k++) {
      double row = words.real() - 1;
      double column = words.real() - 1;
      above |= row < column;
      below |= row > column;
      if (above && below && !isGeneral()) {
        throw words.fault("a " + symmetry + " matrix must list one triangle only");
      }
      add(matrix, row, column);
    }
    return matrix.value();
  }

  private void add(Sparse matrix, double i, double j) {
    Complex entry = entry();
    matrix.add(i, j, entry.real(), entry.imaginary());
    if (!isGeneral() && i != j) {
      Complex mirrored =
          symmetry.equals("hermitian")
              ? entry.conjugate()
              : entry.times(symmetry.equals("symmetric") ? 1 : -1);
      matrix.add(j, i, mirrored.real(), mirrored.imaginary());
    }
  }

  private Complex entry() {
    return new Complex(words.real(), complex ? words.real() : 0);
  }

  private boolean isGeneral() {
    return symmetry.equals("general");
  }
}
