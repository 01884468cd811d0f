package org.portham.formats.text;

import java.io.IOException;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;

/** The text that Octave's save writes by default. */
@Component
public final class OctaveFormat implements FormatProvider {
  private static final Pattern VARIABLE = Openings.lineWith("[#%] *+name: .*+\\s++[#%] *+type: ");

  @Override
  public String id() {
    return "octave";
  }

  @Override
  public String description() {
    return "Octave's text format";
  }

  @Override
  public int priority() {
    return -11;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return VARIABLE.matcher(source.openingText()).find() && Openings.isText(source);
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    return FileContent.of(OctaveText.read(source).all());
  }
}
