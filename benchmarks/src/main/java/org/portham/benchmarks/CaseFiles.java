package org.portham.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortHamiltonian;
import org.portham.formats.FileFormat;
import org.portham.formats.ResultFiles;

/** Saves a generated system in its own form, so that the command line sees what the soak saw. */
final class CaseFiles {
  private CaseFiles() {}

  static void write(Description system, Path file) {
    FileFormat format = FileFormat.ofName(file);
    Map<String, Matrix> variables = new LinkedHashMap<>();
    if (system instanceof Description.PolesAndResidues fit) {
      if (format != FileFormat.JSON) {
        throw new InvalidInputException(file + ": poles and residues are written only as .json");
      }
      writeJson(fit, file);
      return;
    }
    if (system instanceof Description.Structured structured) {
      PortHamiltonian form = structured.form();
      structured.e().ifPresent(e -> variables.put("E", e));
      put(
          variables, "JRQGPSN", form.j(), form.r(), form.q(), form.g(), form.p(), form.s(),
          form.n());
    } else if (system instanceof Description.Descriptor descriptor) {
      variables.put("E", descriptor.e());
      put(variables, descriptor.model());
    } else {
      put(variables, ((Description.StateSpace) system).model());
    }
    ResultFiles.write(variables, file, format);
  }

  private static void put(Map<String, Matrix> variables, Model model) {
    put(variables, "ABCD", model.a(), model.b(), model.c(), model.d());
  }

  private static void put(Map<String, Matrix> variables, String letters, Matrix... matrices) {
    for (int k = 0; k < matrices.length; k++) {
      variables.put(letters.substring(k, k + 1), matrices[k]);
    }
  }

  /** The residues have three dimensions, which the published writers do not take. */
  private static void writeJson(Description.PolesAndResidues fit, Path file) {
    String json =
        """
        {"poles": {"re": %s, "im": %s},
         "residues": {"re": %s, "im": %s},
         "D": %s}
        """
            .formatted(
                fit.poles().stream().map(Complex::real).toList(),
                fit.poles().stream().map(Complex::imaginary).toList(),
                residues(fit, Matrix::realPart),
                residues(fit, Matrix::imaginaryPart),
                Arrays.deepToString(fit.d().toRows()));
    try {
      Files.writeString(file, json);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static String residues(Description.PolesAndResidues fit, UnaryOperator<Matrix> part) {
    return Arrays.deepToString(fit.residues().stream().map(part).map(Matrix::toRows).toArray());
  }
}
