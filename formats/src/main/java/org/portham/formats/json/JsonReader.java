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
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/** Reads JSON. An object is a complex array if it has the parts re and im, or else a struct. */
final class JsonReader {

  // Python writes NaN bare; accepting it lets the error name the entry.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.DEEPEST).build())
          .build();

  private static final List<String> DOUBLE_BYTE = List.of("windows-31j", "GBK", "Big5");

  private JsonReader() {}

  static Value read(FileSource source) throws IOException {
    try {
      return read(source.matrixName(), source.text());
    } catch (InvalidInputException fault) {
      return inDoubleBytes(source).orElseThrow(() -> fault);
    }
  }

  /** In these code pages a character's second byte may look like a backslash. */
  private static Optional<Value> inDoubleBytes(FileSource source) throws IOException {
    if (!hasBackslashAfterHighByte(source)) {
      return Optional.empty();
    }
    for (String name : DOUBLE_BYTE.stream().filter(Charset::isSupported).toList()) {
      try {
        Reader text = new InputStreamReader(source.open(), Charset.forName(name).newDecoder());
        return Optional.of(read(source.matrixName(), text));
      } catch (InvalidInputException | CharacterCodingException wrongCodePage) {
        // The next one may fit.
      }
    }
    return Optional.empty();
  }

  private static boolean hasBackslashAfterHighByte(FileSource source) throws IOException {
    try (InputStream in = new BufferedInputStream(source.open())) {
      for (int before = 0, next = in.read(); next >= 0; before = next, next = in.read()) {
        if (next == '\\' && before > Byte.MAX_VALUE) {
          return true;
        }
      }
    }
    return false;
  }

  private static Value read(String name, Reader text) throws IOException {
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
      return new Value.Struct(fields::all);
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
