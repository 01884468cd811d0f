package org.portham.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Variables;

/** Writes one variable a line, with the shortest digits that read back as the same double. */
public final class JsonWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private static final class LinePerVariable extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(",\n ");
    }
  }

  private JsonWriter() {}

  public static void write(Variables variables, OutputStream out) throws IOException {
    try (JsonGenerator json =
        FACTORY.createGenerator(out).setPrettyPrinter(new LinePerVariable())) {
      json.writeStartObject();
      for (String name : variables.names()) {
        json.writeFieldName(name);
        if (variables.value(name) instanceof Value.Text text) {
          json.writeString(text.text());
        } else if (variables.value(name) instanceof Value.Flat) {
          json.writeNumber(variables.matrix(name).real(0, 0));
        } else {
          writeMatrix(variables.matrix(name), json);
        }
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** A file that is one string. */
  public static void write(String text, OutputStream out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeString(text);
      json.writeRaw('\n');
    }
  }

  private static void writeMatrix(Matrix matrix, JsonGenerator json) throws IOException {
    if (matrix.isReal()) {
      json.writeStartArray();
      double[] row = new double[matrix.columns()];
      for (int i = 0; i < matrix.rows(); i++) {
        for (int j = 0; j < row.length; j++) {
          row[j] = matrix.real(i, j);
        }
        json.writeArray(row, 0, row.length);
      }
      json.writeEndArray();
    } else {
      json.writeStartObject();
      json.writeFieldName("re");
      writeMatrix(matrix.realPart(), json);
      json.writeFieldName("im");
      writeMatrix(matrix.imaginaryPart(), json);
      json.writeEndObject();
    }
  }
}
