package org.portham.formats.json;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Openings;
import org.portham.formats.variables.Variables;

/** JSON: an object of variables, or one matrix. */
@Component
public final class JsonFormat implements FormatProvider {
  private static final Pattern LEADING_COMMENTS =
      Pattern.compile("(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)*+");
  private static final Pattern OBJECT = Pattern.compile("\\{\\s*+\"");

  @Override
  public String id() {
    return "json";
  }

  @Override
  public String description() {
    return "JSON with a list of rows for each matrix";
  }

  @Override
  public int priority() {
    return -20;
  }

  @Override
  public boolean recognizes(FileSource source) {
    String opening = LEADING_COMMENTS.matcher(source.openingText()).replaceFirst("").stripLeading();
    // By its name: a lone string, or an object after something that JSON does not allow.
    boolean named =
        source.plainName().endsWith(".json")
            && (opening.matches("\"[^\"]*+\"\\s*+") || OBJECT.matcher(opening).find());
    return (named
            || opening.startsWith("{")
            || (opening.startsWith("[") && !Openings.hasAssignment(source)))
        && Openings.isText(source);
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    Value value = JsonReader.read(source);
    return FileContent.of(
        value instanceof Value.Struct struct
            ? struct.fields().get()
            : Map.of(source.matrixName(), value));
  }

  @Override
  public List<String> endings() {
    return List.of("json");
  }

  @Override
  public void write(FileContent content, String name, OutputStream out) throws IOException {
    JsonWriter.write(Variables.of(content.variables()), out);
  }
}
