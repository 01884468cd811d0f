package org.portham.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;
import org.portham.formats.variables.Variables;

/** Matrix Market, which holds one matrix. Several variables are written as a folder. */
@Component
public final class MatrixMarketFormat implements FormatProvider {
  public static final String ID = "mtx";

  private static final Pattern BANNER = Openings.lineWith("%++matrixmarket");

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Matrix Market: one matrix, or a folder with a file for each";
  }

  @Override
  public int priority() {
    return -10;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return BANNER.matcher(source.openingText()).find() && Openings.isText(source);
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    return FileContent.of(Map.of(source.matrixName(), MatrixMarket.read(source)));
  }

  @Override
  public List<String> endings() {
    return List.of("mtx");
  }

  @Override
  public void write(FileContent content, String name, OutputStream out) throws IOException {
    if (!content.variables().keySet().equals(Set.of("A"))) {
      throw new InvalidInputException(
          "a Matrix Market file holds one matrix; name a folder, or choose another format");
    }
    MatrixMarket.write(Variables.of(content.variables()).matrix("A"), out);
  }
}
