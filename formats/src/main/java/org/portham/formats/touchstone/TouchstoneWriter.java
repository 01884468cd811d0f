package org.portham.formats.touchstone;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.PortImpedances;
import org.portham.api.Samples;
import org.portham.api.spi.FileContent;

/** Writes real and imaginary parts, with the shortest digits that read back as the same double. */
final class TouchstoneWriter {
  /** Version 1 allows no more. */
  private static final int ENTRIES_PER_LINE = 4;

  private final Samples samples;
  private final List<Double> references;
  private final boolean keywords;
  private final Writer out;

  private TouchstoneWriter(Samples samples, boolean version2, Writer out) {
    this.samples = samples;
    this.out = out;
    List<Double> own = samples.kind().referenceImpedances();
    references = own.isEmpty() ? Collections.nCopies(samples.ports(), 50.0) : own;
    // Few tools read the list of references that version 1.1 has for this.
    keywords = version2 || references.stream().distinct().count() > 1;
  }

  static void write(FileContent content, boolean version2, OutputStream stream) throws IOException {
    if (!(content.system().orElse(null) instanceof Samples samples)) {
      throw new InvalidInputException(
          "Touchstone holds samples and no matrices; 'convert' with --band FROM,TO samples a model");
    }
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
    new TouchstoneWriter(samples, version2, out).write();
    out.flush();
  }

  private void write() throws IOException {
    writeHeader();
    for (int k = 0; k < samples.size(); k++) {
      writeSample(k);
      if (samples.portImpedances().isPresent()) {
        out.write("! Port Impedance");
        for (int port = 0; port < samples.ports(); port++) {
          write(samples.portImpedances().get().ohms().get(k, port));
        }
        out.write('\n');
      }
    }
    out.write(keywords ? "[End]\n" : "");
  }

  private void writeHeader() throws IOException {
    out.write("! Written by Portham\n");
    if (samples.portImpedances().isPresent()) {
      PortImpedances.Waves waves = samples.portImpedances().get().waves();
      out.write("! Data is not renormalized\n");
      out.write(
          "! S-parameter uses the " + waves.name().toLowerCase(Locale.ROOT) + " definition\n");
    }
    String letter = samples.kind().ports().letter();
    out.write(keywords ? "[Version] 2.0\n" : "");
    out.write("# Hz " + letter + " RI R " + text(references.get(0)) + "\n");
    if (keywords) {
      out.write("[Number of Ports] " + samples.ports() + "\n");
      out.write(samples.ports() == 2 ? "[Two-Port Data Order] 21_12\n" : "");
      out.write("[Number of Frequencies] " + samples.size() + "\n");
      out.write(
          references.stream()
              .map(TouchstoneWriter::text)
              .collect(Collectors.joining(" ", "[Reference] ", "\n[Network Data]\n")));
    }
  }

  private void writeSample(int k) throws IOException {
    int m = samples.ports();
    out.write(text(samples.hertz(k)));
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < m; j++) {
        if (m > 2 && i + j > 0 && j % ENTRIES_PER_LINE == 0) {
          out.write("\n ");
        }
        write(normalized(m == 2 ? samples.entry(k, j, i) : samples.entry(k, i, j)));
      }
    }
    out.write('\n');
  }

  private Complex normalized(Complex entry) {
    double ohms = keywords ? 1 : references.get(0);
    return switch (samples.kind().ports()) {
      case IMPEDANCE -> new Complex(entry.real() / ohms, entry.imaginary() / ohms);
      case ADMITTANCE -> entry.times(ohms);
      case SCATTERING -> entry;
    };
  }

  private void write(Complex number) throws IOException {
    out.write(' ' + text(number.real()) + ' ' + text(number.imaginary()));
  }

  private static String text(double number) {
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
    return whole ? Long.toString((long) number) : NumberOutput.toString(number, true);
  }
}
