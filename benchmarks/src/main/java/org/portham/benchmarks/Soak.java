package org.portham.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.portham.api.Model;
import org.portham.api.Monitor;
import org.portham.core.Portham;
import org.portham.testkit.internal.judge.Outcome;
import org.portham.testkit.internal.judge.Outcome.Grade;
import org.portham.testkit.internal.judge.Trial;
import org.portham.testkit.internal.physical.Family;
import org.portham.testkit.internal.physical.PhysicalCase;
import org.portham.testkit.internal.physical.Variant;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Portham on many generated physical models, and counts what the judge finds. */
@Command(
    name = "benchmarks/run soak",
    description = "Judges check, realize and radius on generated models. Status 1 if any is wrong.",
    sortOptions = false)
public final class Soak implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "COUNT", description = "Cases in all (default: 20000).")
  int count = 20_000;

  @Option(names = "--seed", description = "The first seed of each family (default: 0).")
  long firstSeed;

  @Option(names = "--family", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  List<Family> families = List.of(Family.values());

  @Option(names = "--variant", description = "${COMPLETION-CANDIDATES} (default: by the seed).")
  @Nullable Variant variant;

  @Option(names = "--backend", description = "The back end (default: the best for each model).")
  @Nullable String backend;

  @Option(names = "--solver", description = "The solver (default: the best for each model).")
  @Nullable String solver;

  @Option(names = "--threads", description = "Workers (default: 2).")
  int threads = 2;

  @Option(names = "--max-seconds", description = "A slower case counts as status 3 (default: 60).")
  int maxSeconds = 60;

  @Option(names = "--not-optimal", description = "Also lists the results that are not optimal.")
  boolean listsNotOptimal;

  @Option(
      names = "--write",
      paramLabel = "FILE",
      description = "Only writes the first case, as .mat or .json; poles and residues as .json.")
  @Nullable Path file;

  @Option(names = "--help", usageHelp = true, description = "Shows this text.")
  boolean help;

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Soak()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    if (file != null) {
      CaseFiles.write(generate(0).description(), file);
      return 0;
    }
    Portham portham = portham();
    Map<Family, List<Grade>> grades = new EnumMap<>(Family.class);
    ExecutorService workers = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Judged>> pending = new ArrayList<>();
      for (int k = 0; k < count; k++) {
        int index = k;
        pending.add(workers.submit(() -> judge(generate(index), portham)));
      }
      for (Future<Judged> next : pending) {
        Judged judged = next.get();
        report(judged);
        grades
            .computeIfAbsent(judged.family(), family -> new ArrayList<>())
            .add(judged.outcome().grade());
      }
    } finally {
      workers.shutdownNow();
    }
    System.out.println("\n| family | cases | wrong | status 3 | not optimal |");
    System.out.println("| --- | --- | --- | --- | --- |");
    grades.forEach((family, own) -> printRow(family.name().toLowerCase(Locale.ROOT), own));
    List<Grade> all = grades.values().stream().flatMap(List::stream).toList();
    printRow("all", all);
    return all.contains(Grade.WRONG) ? 1 : 0;
  }

  private record Judged(Family family, String name, Outcome outcome) {}

  /** The families take turns, so a short run is the beginning of a long one. */
  private PhysicalCase generate(int index) {
    Family family = families.get(index % families.size());
    long seed = firstSeed + index / families.size();
    return variant == null ? family.generate(seed) : family.generate(seed, variant);
  }

  private Portham portham() {
    Portham portham = Portham.load().withMonitor(Monitor.SILENT);
    portham = backend == null ? portham : portham.withBackend(backend);
    portham = solver == null ? portham : portham.withSolver(solver);
    // An unknown id fails here, once, and not as a wrong answer to every case.
    portham.check(Model.scalar(-1, 1, 1, 1));
    return portham;
  }

  private Judged judge(PhysicalCase subject, Portham portham) {
    Instant deadline = Instant.now().plus(Duration.ofSeconds(maxSeconds));
    Portham limited =
        portham.withMonitor(
            new Monitor() {
              @Override
              public boolean isCancelled() {
                return Instant.now().isAfter(deadline);
              }
            });
    Trial trial = new Trial(limited::check, limited::realize, limited::radius);
    return new Judged(subject.family(), subject.toString(), trial.run(subject));
  }

  private void report(Judged judged) {
    Outcome outcome = judged.outcome();
    if (!outcome.isRight() || (listsNotOptimal && outcome.grade() == Grade.NOT_OPTIMAL)) {
      System.out.println(
          outcome.grade() + " " + judged.name() + ": " + outcome.reason().replace('\n', ' '));
    }
  }

  private static void printRow(String name, List<Grade> grades) {
    StringBuilder row = new StringBuilder("| " + name + " | " + grades.size() + " |");
    for (Grade counted : List.of(Grade.WRONG, Grade.UNRELIABLE, Grade.NOT_OPTIMAL)) {
      row.append(' ').append(grades.stream().filter(counted::equals).count()).append(" |");
    }
    System.out.println(row);
  }
}
