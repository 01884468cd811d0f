package org.portham.cli.output.text;

import java.util.Comparator;
import java.util.List;
import org.portham.api.SamplePassivity;
import org.portham.api.Samples;
import org.portham.api.Verdict;

/** What samples hold, and what their check found, in words. */
public record SamplesText(Samples samples, SamplePassivity check) {
  private static final int MOST_RUNS = 8;

  /** Six digits are the fewest that programs commonly print, and their errors add up. */
  private static final double WITHIN_PRINTED_DIGITS = 1e-5;

  /** Such as "201 samples of S at 50 ohms, 2 ports, from 1e+06 to 1e+10 Hz". */
  public static String content(Samples samples) {
    return Numbers.count(samples.size(), "sample")
        + " of "
        + ParameterText.of(samples.kind())
        + ", "
        + Numbers.count(samples.ports(), "port")
        + ", "
        + span(samples, 0, samples.size() - 1);
  }

  /** Such as S21, or S12,3 where there are more than nine ports. */
  public static String entry(Samples samples, int row, int column) {
    return samples.kind().ports().letter()
        + (row + 1)
        + (samples.ports() > 9 ? "," : "")
        + (column + 1);
  }

  public String verdict() {
    return switch (check.verdict()) {
      case STRICTLY_PASSIVE -> "strictly passive at every sample";
      case PASSIVE -> "passive at every sample, and on the limit at some";
      case NOT_PASSIVE ->
          "NOT passive at "
              + check.violatingSamples()
              + " of "
              + Numbers.count(samples.size(), "sample");
    };
  }

  public String brief() {
    return verdict()
        + (samples.kind().isScattering() ? "; peak gain " : "; least real part ")
        + worst();
  }

  public Lines lines() {
    boolean waves = samples.kind().isScattering();
    Lines lines =
        new Lines()
            .add("Verdict", verdict())
            .add("Content", content(samples))
            .add(
                waves ? "Peak gain" : "Real part",
                waves ? worst() : worst() + " is the least eigenvalue of the Hermitian part");
    if (waves
        && check.verdict() == Verdict.NOT_PASSIVE
        && level(check.worst()) < 1 + WITHIN_PRINTED_DIGITS) {
      lines.add("", "the rounding of a file that has six digits would explain so small an excess");
    }
    addViolations(lines);
    if (samples.ports() > 1) {
      lines.add("Reciprocity", reciprocity());
    }
    return lines.add(
        "Judged", "the samples only; nothing is known of the frequencies between or beyond them");
  }

  private void addViolations(Lines lines) {
    double sign = samples.kind().isScattering() ? -1 : 1;
    List<SamplePassivity.Run> shown =
        check.violations().stream()
            .sorted(Comparator.comparingDouble(run -> sign * level(run.worst())))
            .limit(MOST_RUNS)
            .sorted(Comparator.comparingInt(SamplePassivity.Run::first))
            .toList();
    for (SamplePassivity.Run run : shown) {
      lines.add(
          run.equals(shown.get(0)) ? "Not passive" : "",
          span(samples, run.first(), run.last())
              + (run.first() == run.last() ? ", with " : ", with at worst ")
              + inWords(level(run.worst())));
    }
    int rest = check.violations().size() - shown.size();
    if (rest > 0) {
      lines.add("", "and by less on " + Numbers.count(rest, "more band") + ", which --json lists");
    }
  }

  private String reciprocity() {
    SamplePassivity.Asymmetry found = check.asymmetry();
    if (found.reciprocal()) {
      return "reciprocal at every sample";
    }
    return "not reciprocal: "
        + entry(samples, found.row(), found.column())
        + " and "
        + entry(samples, found.column(), found.row())
        + " differ most, by "
        + Numbers.brief(found.size())
        + (samples.kind().isScattering() ? " " : " of the largest entry ")
        + span(samples, found.sample(), found.sample());
  }

  private String worst() {
    return inWords(level(check.worst())) + " " + span(samples, check.worst(), check.worst());
  }

  private double level(int sample) {
    return check.levels().get(sample);
  }

  private String inWords(double level) {
    return switch (samples.kind().ports()) {
      case IMPEDANCE -> Numbers.brief(level) + " ohms";
      case ADMITTANCE -> Numbers.brief(level) + " siemens";
      case SCATTERING -> gain(level) + " (" + Numbers.brief(20 * Math.log10(level)) + " dB)";
    };
  }

  /** Near one, what counts is the difference. */
  private static String gain(double level) {
    return Math.abs(level - 1) > 1e-3 || level == 1
        ? Numbers.digits(level, 6)
        : (level > 1 ? "1 + " : "1 - ") + Numbers.brief(Math.abs(level - 1));
  }

  private static String span(Samples samples, int first, int last) {
    String end = Numbers.digits(samples.hertz(last), 6) + " Hz";
    return first == last
        ? "at " + end
        : "from " + Numbers.digits(samples.hertz(first), 6) + " to " + end;
  }
}
