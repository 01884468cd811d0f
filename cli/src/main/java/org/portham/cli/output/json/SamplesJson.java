package org.portham.cli.output.json;

import java.util.List;
import java.util.Locale;
import org.portham.api.SamplePassivity;
import org.portham.api.Samples;

/** The fields of samples. As everywhere, a frequency is in rad/s unless its name says Hz. */
public final class SamplesJson {
  private SamplesJson() {}

  public static Fields of(Samples samples) {
    return new Fields()
        .put("content", "samples")
        .put("samples", samples.size())
        .put("ports", samples.ports())
        .put("parameters", samples.kind().ports().letter())
        .put("z0", samples.kind().referenceImpedances())
        .put("spanHz", List.of(samples.hertz(0), samples.hertz(samples.size() - 1)));
  }

  public static Fields of(Samples samples, SamplePassivity check) {
    SamplePassivity.Asymmetry asymmetry = check.asymmetry();
    return new Fields()
        .put("verdict", check.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .put("judged", "samples")
        .put(
            samples.kind().isScattering() ? "peakGain" : "leastEigenvalue",
            check.levels().get(check.worst()))
        .put("frequency", omega(samples, check.worst()))
        .put("violatingSamples", check.violatingSamples())
        .put(
            "bands",
            check.violations().stream()
                .map(run -> List.of(omega(samples, run.first()), omega(samples, run.last())))
                .toList())
        .put("reciprocal", asymmetry.reciprocal())
        .put("asymmetry", asymmetry.size())
        .put("asymmetryFrequency", omega(samples, asymmetry.sample()))
        .put("asymmetryEntry", List.of(asymmetry.row() + 1, asymmetry.column() + 1))
        .putAll(of(samples));
  }

  private static double omega(Samples samples, int sample) {
    return 2 * Math.PI * samples.hertz(sample);
  }
}
