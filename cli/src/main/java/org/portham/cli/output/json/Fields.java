package org.portham.cli.output.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.portham.cli.output.Saved;

/** A JSON object, with its fields in the order in which they were first put. */
public final class Fields {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** The value is a string, number, boolean or {@code Fields}, or a list or map of values. */
  public Fields put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  public Fields putAll(Fields more) {
    fields.putAll(more.fields);
    return this;
  }

  public Fields put(Saved saved) {
    saved.file().ifPresent(file -> put("output", file));
    return this;
  }

  /** One line of ASCII, in which an infinite number is the string "Infinity". */
  public String json() {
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
    if (value instanceof Fields object) {
      write(object.fields, json);
    } else if (value instanceof Map<?, ?> map) {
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
