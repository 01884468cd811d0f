package org.portham.cli.output.text;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Margin;
import org.portham.api.Model;
import org.portham.api.Repair;
import org.portham.api.Verdict;
import org.portham.cli.output.Attempt;

/**
 * A repair in words.
 *
 * @param comparison empty unless one was asked for
 * @param onBand whether the change of the response was measured on a band that the user named
 */
public record RepairText(
    Repair repair,
    Model original,
    double wantedMargin,
    List<Attempt<Repair>> comparison,
    boolean onBand) {

  /** A change of the response from this share on is more than the error of a usable fit. */
  private static final double LARGE_CHANGE = 0.01;

  /** The distance misleads when the response moved this many times as far, both relatively. */
  private static final double MISLEADING = 1000;

  private static final String KEEPS_RESPONSE =
      "--method response --band FROM,TO keeps the response on that band, if A is stable";

  private static final String NOT_MEASURED = "not measured";

  public Lines lines() {
    Lines lines = new Lines();
    comparison.forEach(attempt -> lines.add(attempt.id(), row(attempt)));
    String goal =
        wantedMargin > 0
            ? "has a margin of at least " + Numbers.precise(wantedMargin)
            : original.ports() == 0 ? stable() : "is passive";
    if (!repair.changed()) {
      return lines.add("Result", "unchanged: it already " + goal).add("Margin", margin());
    }
    lines
        .add(
            "Result",
            goal + " after the method '" + repair.method() + "', as its storage matrix X proves")
        .add(
            "Distance",
            Numbers.brief(repair.distance())
                + " in the Frobenius norm"
                + (Double.isFinite(relativeDistance())
                    ? " (" + Numbers.rough(relativeDistance()) + " of the model's), "
                    : ", ")
                + Numbers.brief(repair.spectralDistance())
                + " in the spectral norm"
                + inUnit());
    if (original.ports() > 0) {
      lines.add("Response", repair.responseError().map(this::moved).orElse(NOT_MEASURED));
    }
    repair.h2Error().ifPresent(error -> lines.add("H2 error", Numbers.brief(error)));
    lines.add("Margin", margin());
    return repair.converged()
        ? lines
        : lines.add(
            "Not optimal",
            "the search did not converge, so a nearer repair may exist; unless it stalled, a higher"
                + " --max-iterations or --max-seconds may help");
  }

  /** Present if a tiny change of the matrices moved the response a lot. */
  public Optional<String> responseWarning() {
    return repair
        .responseError()
        .map(Repair.ResponseError::relative)
        .filter(moved -> !(onBand && repair.method().equals("response")))
        .filter(moved -> moved >= LARGE_CHANGE && moved > MISLEADING * relativeDistance())
        .map(
            moved ->
                "The matrices changed by only "
                    + Numbers.rough(relativeDistance())
                    + " of their norm, but the response by up to "
                    + percent(moved)
                    + ". "
                    + advice(moved));
  }

  /** Present if the response moved much, and a method that keeps it may apply. */
  public Optional<String> responseHint() {
    return Optional.of(KEEPS_RESPONSE)
        .filter(hint -> comparison.isEmpty() && hurtsResponse(repair));
  }

  /** Whether another method has moved the response of a model that 'response' might serve. */
  public static boolean hurtsResponse(Repair repair) {
    return responseError(repair) >= LARGE_CHANGE
        && !repair.method().equals("response")
        && repair.model().isReal()
        && !repair.convention().kind().isDiscrete();
  }

  /** How far it moved the model, in a few words. */
  public static String brief(Repair repair) {
    return "distance "
        + Numbers.brief(repair.distance())
        + (repair.h2Error().isPresent()
            ? ", H2 error " + Numbers.brief(repair.h2Error().getAsDouble())
            : "");
  }

  private String advice(double moved) {
    if (comparison.isEmpty() && hurtsResponse(repair)) {
      return KEEPS_RESPONSE + "; --compare measures every method";
    }
    if (comparison.isEmpty() && repair.method().equals("response")) {
      return "--band FROM,TO names the frequencies that matter";
    }
    if (comparison.isEmpty()) {
      return (repair.method().equals("output")
              ? "--method "
                  + (repair.convention().kind().isScattering() ? "nearest" : "feedthrough")
                  + " may do better"
              : "--method output may do better, if A is stable and D passive")
          + "; --compare measures every method";
    }
    return comparison.stream()
        .flatMap(attempt -> attempt.result().stream())
        .filter(other -> responseError(other) < moved)
        .min(Comparator.comparingDouble(RepairText::responseError))
        .map(
            other -> "--method " + other.method() + " moves it by " + percent(responseError(other)))
        .orElse("No other method was found to move it less");
  }

  private String margin() {
    return repair
        .margin()
        .map(
            margin -> {
              Bracket bracket = margin.bracket();
              return margin.verdict() == Verdict.PASSIVE
                  ? "0 to within rounding, as measured: between "
                      + Numbers.rough(bracket.lower())
                      + " and "
                      + Numbers.rough(bracket.upper())
                  : Numbers.brief(margin.xi()) + " as measured" + inUnit();
            })
        .orElse(NOT_MEASURED);
  }

  private double relativeDistance() {
    double unit = repair.convention().frequencyUnit();
    double couplings = Math.hypot(original.b().norm(), original.c().norm()) / Math.sqrt(unit);
    return repair.distance()
        / Math.hypot(Math.hypot(original.a().norm() / unit, couplings), original.d().norm());
  }

  private String stable() {
    return repair.convention().kind().isDiscrete()
        ? "has no eigenvalue outside the unit circle"
        : "has no unstable pole";
  }

  private String inUnit() {
    double unit = repair.convention().frequencyUnit();
    return unit == 1 ? "" : ", with rates in units of " + Numbers.brief(unit) + " rad/s";
  }

  private String row(Attempt<Repair> attempt) {
    return attempt
        .result()
        .map(
            result ->
                brief(result)
                    + (original.ports() == 0
                        ? ""
                        : ", response "
                            + result
                                .responseError()
                                .map(error -> "moved " + percent(error.relative()))
                                .orElse(NOT_MEASURED))
                    + ", margin "
                    + result.margin().map(RepairText::rough).orElse(NOT_MEASURED)
                    + ", "
                    + Numbers.rough(attempt.seconds())
                    + " s"
                    + (result.converged() ? "" : ", not converged"))
        .orElse(attempt.error());
  }

  private static String rough(Margin margin) {
    return margin.verdict() == Verdict.PASSIVE ? "0 within rounding" : Numbers.rough(margin.xi());
  }

  private String moved(Repair.ResponseError error) {
    return "moved by up to "
        + percent(error.relative())
        + (onBand ? " of its gain on the band, at " : " of its gain, at ")
        + new KindText(repair.convention().kind()).frequency(error.frequency());
  }

  private static double responseError(Repair repair) {
    return repair.responseError().map(Repair.ResponseError::relative).orElse(Double.NaN);
  }

  private static String percent(double share) {
    return Numbers.brief(100 * share) + " %";
  }
}
