package org.portham.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.LinearAlgebraProvider;
import org.portham.api.spi.SchurForm;
import org.portham.core.ProviderRegistry;
import org.portham.core.margin.MarginProblem;
import org.portham.core.margin.Sample;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;

/** The operations that a whole run consists of, for a model of n states and four ports. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the set-up.
public class Kernels {
  @Param({"lapack", "ejml", "commons"})
  public String backend;

  @Param({"50", "200"})
  public int states;

  private LinearAlgebraProvider provider;
  private Matrix square;
  private Matrix doubled;
  private SchurForm schur;
  private boolean[] stable;
  private MarginProblem problem;

  @Setup
  public void prepare() {
    provider =
        ProviderRegistry.load().providers(LinearAlgebraProvider.class).stream()
            .filter(candidate -> candidate.id().equals(backend))
            .findFirst()
            .orElseThrow();
    RandomMatrices random = RandomMatrices.real(1);
    Model model = Models.planted(states, 4, 0.05, random);
    square = model.a();
    doubled = random.gaussian(2 * states, 2 * states);
    schur = provider.schur(doubled);
    stable = new boolean[2 * states];
    for (int i = 0; i < stable.length; i++) {
      stable[i] = schur.t().real(i, i) < 0;
    }
    problem = MarginProblem.of(model, new Context(provider));
  }

  @Benchmark
  public Sample gamma() {
    return problem.gamma(0.01, 0.7);
  }

  @Benchmark
  public Matrix productOfOrderN() {
    return provider.multiply(square, square);
  }

  @Benchmark
  public LinearAlgebraProvider.Svd svdOfOrderN() {
    return provider.svd(square);
  }

  @Benchmark
  public List<Complex> eigenvaluesOfOrder2n() {
    return provider.eigenvalues(doubled);
  }

  @Benchmark
  public SchurForm schurOfOrder2n() {
    return provider.schur(doubled);
  }

  @Benchmark
  public SchurForm reorderingOfOrder2n() {
    return provider.reorder(schur, stable).orElseThrow();
  }
}
