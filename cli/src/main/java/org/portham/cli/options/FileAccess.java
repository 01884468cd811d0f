package org.portham.cli.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.cli.output.Terminal;
import org.portham.formats.FileTarget;
import org.portham.formats.Formats;

/** The files that one run names, with {@code -} for standard input and output, and the formats. */
public final class FileAccess {
  private static final Path DASH = Path.of("-");

  private final Formats formats;
  private final Optional<StandardStreams> streams;
  private final Terminal terminal;

  /** A pipe can be read only once, and its source keeps what was read. */
  private final Map<Path, FileSource> pipes = new ConcurrentHashMap<>();

  public FileAccess(Formats formats, Optional<StandardStreams> streams, Terminal terminal) {
    this.formats = formats;
    this.streams = streams;
    this.terminal = terminal;
  }

  public Formats formats() {
    return formats;
  }

  public FileSource source(Path name) {
    if (name.equals(DASH)) {
      return pipes.computeIfAbsent(name, dash -> FileSource.of(streams().in(), "standard input"));
    }
    return Files.isRegularFile(name)
        ? FileSource.of(name)
        : pipes.computeIfAbsent(name, FileSource::of);
  }

  /**
   * Where an output goes. If that is standard output, the summary makes way for it.
   *
   * @throws InvalidInputException if it would replace the input
   */
  public FileTarget target(Path name, Path input) {
    requireApart(name, input);
    if (isStandardOutput(name)) {
      terminal.yieldStandardOutput();
    }
    return name.equals(DASH)
        ? FileTarget.of(streams().out(), "standard output")
        : FileTarget.of(name);
  }

  static boolean isStandardOutput(Path name) {
    return name.equals(DASH) || FileTarget.of(name).isStandardOutput();
  }

  private StandardStreams streams() {
    return streams.orElseThrow(
        () ->
            new InvalidInputException(
                "In the shell, - cannot stand for standard input or output; name a file"));
  }

  /** Either may be a folder that holds the other, or a stream that is redirected to the other. */
  private static void requireApart(Path outputName, Path inputName) {
    Path output = outputName.equals(DASH) ? Path.of("/dev/stdout") : outputName;
    Path input = inputName.equals(DASH) ? Path.of("/dev/stdin") : inputName;
    try {
      if (isStored(output)
          && isStored(input)
          && (Files.isSameFile(output, input) || holds(output, input) || holds(input, output))) {
        throw new InvalidInputException(
            outputName + ": the output would replace the input; choose another name");
      }
    } catch (IOException fault) {
      throw new InvalidInputException(
          outputName + ": cannot be compared with the input: " + fault.getMessage(), fault);
    }
  }

  /** One terminal or socket may well be both the input and the output. */
  private static boolean isStored(Path path) {
    return Files.isRegularFile(path) || Files.isDirectory(path);
  }

  private static boolean holds(Path folder, Path file) throws IOException {
    if (!Files.isDirectory(folder)) {
      return false;
    }
    try (Stream<Path> members = Files.list(folder)) {
      for (Path member : members.filter(Files::exists).toList()) {
        if (Files.isSameFile(member, file)) {
          return true;
        }
      }
    }
    return false;
  }
}
