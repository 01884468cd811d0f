package org.portham.formats.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/** Octave's default format: for each variable a name, a type, some more headers and the entries. */
final class OctaveText {
  private static final Pattern HEADER = Pattern.compile("[#%] *([a-z_]+): *(.*)");

  /** The text of a small variable is kept. A larger one is read again if it is used. */
  private static final int MOST_KEPT = 1 << 14;

  private final FileSource source;
  private final Lines lines;
  private @Nullable String line;

  private OctaveText(FileSource source, Lines lines) {
    this.source = source;
    this.lines = lines;
    line = lines.next();
  }

  static Variables read(FileSource source) {
    try (Lines lines = Lines.of(source)) {
      OctaveText reader = new OctaveText(source, lines);
      Variables variables = new Variables();
      reader.upToName("");
      while (reader.line != null) {
        Map.Entry<String, Value> variable = reader.variable(0);
        variables.put(variable.getKey(), variable.getValue());
      }
      return variables;
    }
  }

  /** Moves past one variable and all within it. */
  private Map.Entry<String, Value> variable(int depth) {
    Limits.requireDepth(depth);
    if (line == null) {
      throw new InvalidInputException("the file ends within a struct or cell; it is truncated");
    }
    String name = header(line).orElseThrow().getValue();
    line = lines.next();
    OctaveArray array = upToName(name);
    String type = array.type();
    // The result of find only wraps a matrix, which has a name of its own.
    if (type.equals("lazy_index")) {
      return Map.entry(name, variable(depth + 1).getValue());
    }
    if (type.equals("cell")) {
      long[] shape = array.shape();
      List<Value> cells = new ArrayList<>();
      for (double k = Arrays.stream(shape).asDoubleStream().reduce(1, (x, y) -> x * y);
          k > 0;
          k--) {
        cells.add(variable(depth + 1).getValue());
      }
      return Map.entry(
          name,
          shape.length == 2 && !cells.isEmpty()
              ? new Value.Cells((int) shape[0], (int) shape[1], cells, false)
              : new Value.Unusable("is a cell array"));
    }
    if (!Set.of("scalar struct", "struct", "class", "function handle").contains(type)) {
      return Map.entry(name, array.deferred());
    }
    boolean inCells = type.equals("struct") || type.equals("class");
    Variables fields = new Variables();
    for (long k = array.headers().containsKey("length") ? array.count("length") : 0; k > 0; k--) {
      Map.Entry<String, Value> field = variable(depth + 1);
      fields.put(field.getKey(), inCells ? only(field.getValue()) : field.getValue());
    }
    return Map.entry(
        name,
        type.endsWith("struct")
            ? new Value.Struct(fields::all)
            : new Value.Instance(array.headers().getOrDefault("classname", type), fields::all));
  }

  /** A field of a struct array or an object is a cell array with one cell for each struct. */
  private static Value only(Value field) {
    return field instanceof Value.Cells cells && cells.values().size() == 1
        ? cells.values().get(0)
        : new Value.Unusable("belongs to an array of structs");
  }

  /** Moves to the next line that names a variable, or to the end. */
  private OctaveArray upToName(String name) {
    int start = lines.number() - (line == null ? 0 : 1);
    int end = start;
    Map<String, String> headers = new HashMap<>();
    StringBuilder kept = new StringBuilder();
    long restOfString = 0;
    boolean afterBlank = false;
    for (; line != null; line = lines.next(), end++) {
      Optional<Map.Entry<String, String>> header = header(line);
      if (header.isPresent() && header.get().getKey().equals("name")) {
        if (restOfString <= 0) {
          break;
        }
        // Only a blank line before it lets it pass for the next variable after a shortened string.
        if (afterBlank) {
          throw new InvalidInputException(
              "line "
                  + lines.number()
                  + " may be a variable or a part of the text "
                  + name
                  + "; save the file again with save('-v7', ...)");
        }
      }
      restOfString =
          restOfString > 0
              ? restOfString - mostBytes(line)
              : header.map(entry -> stringLength(headers, entry)).orElse(0L);
      afterBlank = line.isBlank();
      header.ifPresent(entry -> headers.putIfAbsent(entry.getKey(), entry.getValue()));
      if (kept.length() <= MOST_KEPT) {
        kept.append(line, 0, Math.min(line.length(), MOST_KEPT)).append('\n');
      }
    }
    if (kept.length() > MOST_KEPT) {
      return new OctaveArray(name, headers, () -> Lines.of(source).after(start), start, end);
    }
    String text = kept.toString();
    return new OctaveArray(name, headers, () -> Lines.of(text, start), start, end);
  }

  /** The bytes of text that a header announces, within which a line may look like a header. */
  private static long stringLength(Map<String, String> earlier, Map.Entry<String, String> header) {
    return earlier.getOrDefault("type", "").endsWith("string")
            && header.getKey().equals("length")
            && header.getValue().matches("\\d{1,18}")
        ? Long.parseLong(header.getValue())
        : 0;
  }

  /** Whichever encoding and line end it had, so that a string never seems longer than it is. */
  private static int mostBytes(String line) {
    return (line + "\r\n").getBytes(StandardCharsets.UTF_8).length;
  }

  private static Optional<Map.Entry<String, String>> header(String line) {
    Matcher header = HEADER.matcher(line.strip());
    return header.matches()
        ? Optional.of(Map.entry(header.group(1), header.group(2)))
        : Optional.empty();
  }
}
