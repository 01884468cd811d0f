package org.portham.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** Reads JSON. An object is a complex array if it has the parts re and im, or else a struct. */
public final class JsonReader {

  // Python writes NaN bare; accepting it lets the error name the entry.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.DEEPEST).build())
          .build();

  private JsonReader() {}

  public static Value read(String name, String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == null) {
        throw new InvalidInputException("the file is empty");
      }
      Value value = value(name, parser);
      if (parser.nextToken() != null) {
        throw new InvalidInputException(
            "the JSON goes on after its closing bracket, in line "
                + parser.currentLocation().getLineNr());
      }
      return value;
    } catch (JsonEOFException fault) {
      throw new InvalidInputException("the JSON ends too early; the file is truncated", fault);
    } catch (JsonProcessingException fault) {
      JsonLocation at = fault.getLocation();
      throw new InvalidInputException(
          "invalid JSON"
              + (at == null ? "" : " in line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": "
              + fault.getOriginalMessage()
                  .split(": enable | \\(for | \\(start marker|, from `", 2)[0],
          fault);
    } catch (IOException fault) {
      throw new InvalidInputException("invalid JSON: " + fault.getMessage(), fault);
    }
  }

  private static Value value(String name, JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> JsonLists.read(name, parser);
      case VALUE_STRING -> new Value.Text(parser.getText());
      case VALUE_NULL -> new Value.Numbers(Matrix.zeros(0, 0));
      case VALUE_TRUE -> new Value.Flat(Matrix.scalar(1));
      case VALUE_FALSE -> new Value.Flat(Matrix.scalar(0));
      default -> new Value.Flat(Matrix.scalar(parser.getDoubleValue()));
    };
  }

  private static Value object(JsonParser parser) throws IOException {
    Variables fields = new Variables();
    Variables parts = new Variables();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName().strip();
      parser.nextToken();
      Value value = value(name, parser);
      fields.put(name, value);
      parts.put(name.toLowerCase(Locale.ROOT), value);
    }
    boolean complex =
        (parts.has("re") && Set.of("re", "im").containsAll(parts.names()))
            || parts.names().equals(Set.of("real", "imag"));
    if (!complex) {
      return new Value.Struct(() -> fields);
    }
    if (parts.names().size() == 1) {
      return parts.find("re").orElseThrow();
    }
    try {
      return parts.has("re")
          ? complex(parts.value("re"), parts.value("im"))
          : complex(parts.value("real"), parts.value("imag"));
    } catch (InvalidInputException fault) {
      return new Value.Unusable("is complex, and " + fault.getMessage());
    }
  }

  private static Value complex(Value re, Value im) {
    if (re instanceof Value.Cells first && im instanceof Value.Cells second) {
      requireSameShape(first.rows(), first.columns(), second.rows(), second.columns());
      List<Value> cells =
          IntStream.range(0, first.values().size())
              .mapToObj(k -> complex(first.values().get(k), second.values().get(k)))
              .toList();
      return new Value.Cells(first.rows(), first.columns(), cells, true);
    }
    Matrix real = Variables.matrixOf("its part re", re);
    Matrix imaginary = Variables.matrixOf("its part im", im);
    requireSameShape(real.rows(), real.columns(), imaginary.rows(), imaginary.columns());
    if (!real.isReal() || !imaginary.isReal()) {
      throw new InvalidInputException("so is one of its parts");
    }
    Matrix matrix = Matrix.complex(real, imaginary);
    return re instanceof Value.Flat ? new Value.Flat(matrix) : new Value.Numbers(matrix);
  }

  private static void requireSameShape(int rows, int columns, int otherRows, int otherColumns) {
    if (rows != otherRows || columns != otherColumns) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "has %d rows and %d columns in re, but %d and %d in im",
              rows,
              columns,
              otherRows,
              otherColumns));
    }
  }
}
