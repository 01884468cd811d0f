package org.portham.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** Octave's default format: for each variable a name, a type, some more headers and the entries. */
final class OctaveText {
  private static final Pattern HEADER = Pattern.compile("[#%] *([a-z_]+): *(.*)");

  private final List<String> lines;
  private int at;

  private OctaveText(List<String> lines) {
    this.lines = lines;
  }

  static Variables read(String text) {
    OctaveText reader = new OctaveText(text.lines().map(String::strip).toList());
    Variables variables = new Variables();
    for (reader.skipToName(); reader.at < reader.lines.size(); reader.skipToName()) {
      Map.Entry<String, Value> variable = reader.variable(0);
      variables.put(variable.getKey(), variable.getValue());
    }
    return variables;
  }

  /** Moves past one variable and all within it. */
  private Map.Entry<String, Value> variable(int depth) {
    Limits.requireDepth(depth);
    skipToName();
    if (at == lines.size()) {
      throw new InvalidInputException("the file ends within a struct or cell; it is truncated");
    }
    String name = header(at++).orElseThrow().getValue();
    Map<String, String> headers = new HashMap<>();
    int start = at;
    for (; at < lines.size() && !isName(at); at++) {
      header(at).ifPresent(header -> headers.putIfAbsent(header.getKey(), header.getValue()));
    }
    OctaveArray array = new OctaveArray(name, headers, lines, start, at);
    String type = array.type();
    if (type.equals("cell")) {
      long[] shape = array.shape(array.words());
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
      return Map.entry(name, new Value.Deferred(array::decode));
    }
    Variables fields = new Variables();
    for (long k = headers.containsKey("length") ? array.count("length") : 0; k > 0; k--) {
      Map.Entry<String, Value> field = variable(depth + 1);
      fields.put(field.getKey(), type.equals("struct") ? only(field.getValue()) : field.getValue());
    }
    return Map.entry(
        name,
        type.endsWith("struct")
            ? new Value.Struct(() -> fields)
            : new Value.Instance(headers.getOrDefault("classname", type)));
  }

  /** A field of a struct array is a cell array with one cell for each struct. */
  private static Value only(Value field) {
    return field instanceof Value.Cells cells && cells.values().size() == 1
        ? cells.values().get(0)
        : new Value.Unusable("belongs to an array of structs");
  }

  private void skipToName() {
    while (at < lines.size() && !isName(at)) {
      at++;
    }
  }

  private boolean isName(int line) {
    return header(line).filter(header -> header.getKey().equals("name")).isPresent();
  }

  private Optional<Map.Entry<String, String>> header(int line) {
    Matcher header = HEADER.matcher(lines.get(line));
    return header.matches()
        ? Optional.of(Map.entry(header.group(1), header.group(2)))
        : Optional.empty();
  }
}
