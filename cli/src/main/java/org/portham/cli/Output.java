package org.portham.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A command's result twice over: as labelled lines for people and as JSON fields for programs. */
final class Output {
  private static final int LABEL_WIDTH = 14;

  private final List<Map.Entry<String, String>> lines = new ArrayList<>();
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** An empty label continues the line before. */
  Output line(String label, String text) {
    lines.add(Map.entry(Terminal.printable(label), Terminal.printable(text)));
    return this;
  }

  /** The value is a string, number or boolean, or a list or map of values. */
  Output field(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  String text() {
    return lines.stream()
        .map(
            line -> {
              String head = line.getKey().isEmpty() ? "" : line.getKey() + ":";
              return head + " ".repeat(Math.max(1, LABEL_WIDTH - head.length())) + line.getValue();
            })
        .collect(Collectors.joining(System.lineSeparator()));
  }

  /** The lines as labels and texts. */
  List<Map.Entry<String, String>> rows() {
    return List.copyOf(lines);
  }

  /** One line of ASCII, in which an infinite number is the string "Infinity". */
  String json() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(text)) {
      write(fields, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
