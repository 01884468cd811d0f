package org.portham.formats.script;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;

/** A MATLAB or Octave script that assigns the matrices. */
@Component
public final class ScriptFormat implements FormatProvider {

  @Override
  public String id() {
    return "script";
  }

  @Override
  public String description() {
    return "A MATLAB or Octave script, which is never run";
  }

  @Override
  public int priority() {
    return -30;
  }

  @Override
  public boolean recognizes(FileSource source) {
    boolean named = source.plainName().endsWith(".m") && source.openingText().contains("=");
    return (named || Openings.hasAssignment(source)) && Openings.isText(source);
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    return FileContent.of(Script.read(source));
  }
}
