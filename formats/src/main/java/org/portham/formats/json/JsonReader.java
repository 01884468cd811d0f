package org.portham.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Value;
import org.portham.formats.variables.Variables;

/** Reads JSON in UTF-8, UTF-16 or UTF-32. */
public final class JsonReader {

  // Python writes NaN bare; accepting it lets the error name the entry.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private final JsonParser parser;

  private JsonReader(JsonParser parser) {
    this.parser = parser;
  }

  /** Whether the first character, after any byte-order mark and blanks, opens an object. */
  public static boolean recognizes(byte[] bytes) {
    for (byte value : bytes) {
      if (value > ' ') {
        return value == '{';
      }
    }
    return false;
  }

  public static Variables read(byte[] bytes, Predicate<String> wanted) {
    try (JsonParser parser = FACTORY.createParser(bytes)) {
      parser.nextToken();
      Variables variables = new JsonReader(parser).object("", wanted);
      if (parser.nextToken() != null) {
        throw new InvalidInputException(
            "the JSON goes on after its closing brace, in line "
                + parser.currentLocation().getLineNr());
      }
      return variables;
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

  private Variables object(String owner, Predicate<String> wanted) throws IOException {
    Variables variables = new Variables();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      variables.put(name, wanted.test(name) ? value(owner + name, owner.isEmpty()) : Value.SKIPPED);
      parser.skipChildren();
    }
    return variables;
  }

  private Value value(String name, boolean mayBeComplex) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isNumeric() || token.isBoolean()) {
      return new Value.Flat(
          Matrix.scalar(
              token.isNumeric() ? parser.getDoubleValue() : token == JsonToken.VALUE_TRUE ? 1 : 0));
    }
    if (token == JsonToken.VALUE_STRING) {
      return new Value.Text(parser.getText());
    }
    if (token == JsonToken.START_ARRAY) {
      return array(name);
    }
    if (token == JsonToken.VALUE_NULL) {
      return new Value.Numbers(Matrix.zeros(0, 0));
    }
    return mayBeComplex
        ? complex(object(name + ".", part -> true))
        : new Value.Unusable("is not a matrix");
  }

  private static Value complex(Variables parts) {
    if (!parts.has("re") || !Set.of("re", "im").containsAll(parts.names())) {
      return new Value.Unusable(
          "is an object, but a complex matrix has just the parts \"re\" and \"im\"");
    }
    try {
      Matrix re = parts.matrix("re");
      if (parts.has("im") && !parts.hasShape("im", re.rows(), re.columns())) {
        return new Value.Unusable(
            "has "
                + re.rows()
                + " rows and "
                + re.columns()
                + " columns in re, but "
                + parts.matrix("im").rows()
                + " and "
                + parts.matrix("im").columns()
                + " in im");
      }
      Matrix matrix = parts.has("im") ? Matrix.complex(re, parts.matrix("im")) : re;
      return parts.all().get("re") instanceof Value.Flat
          ? new Value.Flat(matrix)
          : new Value.Numbers(matrix);
    } catch (InvalidInputException fault) {
      return new Value.Unusable("is complex, and its part " + fault.getMessage());
    }
  }

  /** A list of numbers or a list of rows. It is always read to its end. */
  private Value array(String name) throws IOException {
    List<String> faults = new ArrayList<>();
    JsonToken first = parser.nextToken();
    if (first != JsonToken.START_ARRAY) {
      double[] list = numbers("", faults);
      Limits.requireShape(name, list.length, 1);
      return !faults.isEmpty()
          ? new Value.Unusable(faults.get(0))
          : new Value.Flat(Matrix.ofColumnMajor(list.length, Math.min(list.length, 1), list));
    }
    List<double[]> rows = new ArrayList<>();
    for (JsonToken token = first; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      String row = "row " + (rows.size() + 1);
      if (token != JsonToken.START_ARRAY) {
        faults.add("has something other than a list as " + row);
        parser.skipChildren();
        continue;
      }
      parser.nextToken();
      double[] values = numbers(row + ", ", faults);
      rows.add(values);
      Limits.requireShape(name, rows.size(), values.length);
      if (values.length != rows.get(0).length) {
        faults.add(
            "has "
                + values.length
                + " entries in "
                + row
                + " but "
                + rows.get(0).length
                + " in row 1");
      }
    }
    return faults.isEmpty()
        ? new Value.Numbers(Matrix.of(rows.toArray(double[][]::new)))
        : new Value.Unusable(faults.get(0));
  }

  /** From the current token to the end of its list. */
  private double[] numbers(String row, List<String> faults) throws IOException {
    DoubleStream.Builder values = DoubleStream.builder();
    int count = 0;
    for (JsonToken token = parser.currentToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      count++;
      if (token.isNumeric()) {
        values.add(parser.getDoubleValue());
      } else if (faults.isEmpty()) {
        String found =
            token == JsonToken.VALUE_NULL
                ? "null (NaN)"
                : token == JsonToken.VALUE_STRING ? "text" : "no plain number";
        faults.add(
            "has "
                + found
                + " in "
                + row
                + "entry "
                + count
                + "; every entry must be a finite number");
      }
      parser.skipChildren();
    }
    return values.build().toArray();
  }
}
