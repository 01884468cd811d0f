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
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Dense;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/** Reads JSON. An object is a complex array if it has the parts re and im, or else a struct. */
final class JsonReader {

  // Python writes NaN bare; accepting it lets the error name the entry. People type the other two.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.DEEPEST).build())
          .build();

  private static final List<String> DOUBLE_BYTE = List.of("windows-31j", "GBK", "Big5");

  @FunctionalInterface
  private interface Text {
    Reader open() throws IOException;
  }

  private final Text text;

  /** The first pass only measures wide matrices, so that a model can be refused by its size. */
  private final boolean firstPass;

  /** Each list that is a variable, in the file's order. */
  private final List<Value> lists = new ArrayList<>();

  private @Nullable JsonReader secondPass;

  private JsonReader(Text text, boolean firstPass) {
    this.text = text;
    this.firstPass = firstPass;
  }

  static Value read(FileSource source) throws IOException {
    try {
      return new JsonReader(source::text, true).read(source.matrixName());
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
        Text text = () -> new InputStreamReader(source.open(), Charset.forName(name).newDecoder());
        return Optional.of(new JsonReader(text, true).read(source.matrixName()));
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

  private Value read(String name) throws IOException {
    try (JsonParser parser = FACTORY.createParser(text.open())) {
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

  private Value value(String name, JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> list(name, parser);
      case VALUE_STRING -> new Value.Text(parser.getText());
      case VALUE_NULL -> new Value.Numbers(Matrix.zeros(0, 0));
      case VALUE_TRUE -> new Value.Flat(Matrix.scalar(1));
      case VALUE_FALSE -> new Value.Flat(Matrix.scalar(0));
      default -> new Value.Flat(Matrix.scalar(parser.getDoubleValue()));
    };
  }

  private Value list(String name, JsonParser parser) throws IOException {
    int place = lists.size();
    Value list = JsonLists.read(name, parser, firstPass ? () -> whole(name, place) : null);
    lists.add(list);
    return list;
  }

  private Value whole(String name, int place) {
    if (secondPass == null) {
      JsonReader again = new JsonReader(text, false);
      try {
        again.read(name);
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
      secondPass = again;
    }
    if (secondPass.lists.size() != lists.size()) {
      throw new InvalidInputException("the file changed while it was read");
    }
    return secondPass.lists.get(place);
  }

  private Value object(JsonParser parser) throws IOException {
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
    String re = parts.has("re") ? "re" : "real";
    Supplier<Value> whole = () -> complex(parts, re, parts.has("re") ? "im" : "imag");
    return Dense.deferred(parts.shape(re), whole);
  }

  private static Value complex(Variables parts, String re, String im) {
    try {
      return complex(
          parts.find(re).orElseThrow().resolved(), parts.find(im).orElseThrow().resolved());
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
    Matrix real = Variables.arrayOf("its part re", re);
    Matrix imaginary = Variables.arrayOf("its part im", im);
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
