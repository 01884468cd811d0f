package org.portham.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.portham.api.Conversion;
import org.portham.api.InvalidInputException;
import org.portham.api.PorthamException;
import org.portham.cli.output.ExitStatus;
import org.portham.cli.output.Terminal;
import org.portham.cli.output.json.Fields;
import org.portham.cli.output.text.Lines;
import org.portham.core.Portham;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that takes one model or many. Many run in parallel and get one line each, in order. */
abstract class BatchCommand extends SolverCommand {

  /** The result in full and in a few words. */
  record Answer(Fields fields, Lines lines, String brief, int status) {}

  private record Finished(Answer answer, List<String> notes) {}

  @Parameters(
      index = "1..*",
      paramLabel = "MORE",
      description = "More models. Each gets one line, and a bad one does not stop the rest.")
  List<Path> more = new ArrayList<>();

  @Option(
      names = "--jobs",
      paramLabel = "COUNT",
      description = "How many models to work on at once (default: one for each core).")
  int jobs = Runtime.getRuntime().availableProcessors();

  abstract Answer answer(Portham portham, Conversion system);

  @Override
  public Integer call() throws ExecutionException {
    if (jobs < 1) {
      throw new InvalidInputException("--jobs must be at least 1");
    }
    if (more.isEmpty()) {
      Answer answer = answer(portham(), readSystem());
      print(answer.fields().put("file", input.file().toString()), answer.lines());
      return answer.status();
    }
    List<Path> files = new ArrayList<>(more);
    files.add(0, input.file());
    ExecutorService workers =
        Executors.newFixedThreadPool(
            Math.min(jobs, files.size()),
            task -> {
              Thread worker = new Thread(task, "portham-batch");
              worker.setDaemon(true);
              return worker;
            });
    try {
      Portham portham = portham();
      return report(
          files, files.stream().map(file -> workers.submit(() -> run(file, portham))).toList());
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } finally {
      workers.shutdownNow();
    }
  }

  /** Returns the highest status of any file. */
  private int report(List<Path> files, List<Future<Finished>> results)
      throws InterruptedException, ExecutionException {
    int status = ExitStatus.DONE;
    for (int k = 0; k < files.size(); k++) {
      String name = files.get(k).toString();
      Finished finished = results.get(k).get();
      Answer answer = finished.answer();
      finished.notes().forEach(note -> invocation.terminal().note(name + ": " + note));
      invocation
          .terminal()
          .result(
              json
                  ? answer.fields().put("file", name).put("status", answer.status()).json()
                  : Terminal.printable(name + ": " + answer.brief()));
      status = Math.max(status, answer.status());
    }
    return status;
  }

  private Finished run(Path file, Portham portham) {
    List<String> notes = new ArrayList<>();
    Terminal own = Terminal.keeping(notes::add);
    Portham quiet = portham.withMonitor(own);
    return new Finished(
        attempt(file, () -> answer(quiet, input.read(file, invocation.files(), quiet, own))),
        notes);
  }

  private static Answer attempt(Path file, Supplier<Answer> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError full) {
      return error(file, "out of memory; try --jobs 1", ExitStatus.BAD_INPUT);
    } catch (InvalidInputException bad) {
      return error(file, String.valueOf(bad.getMessage()), ExitStatus.BAD_INPUT);
    } catch (PorthamException failure) {
      return error(file, String.valueOf(failure.getMessage()), ExitStatus.UNRELIABLE);
    } catch (RuntimeException | StackOverflowError fault) {
      return error(file, "Internal error: " + fault, ExitStatus.UNRELIABLE);
    }
  }

  /** The line begins with the file's name, so the message need not repeat it. */
  private static Answer error(Path file, String message, int status) {
    return new Answer(
        new Fields().put("error", message),
        new Lines(),
        "error: " + message.replace(file + ": ", ""),
        status);
  }
}
