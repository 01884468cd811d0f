package org.portham.formats.numpy;

import java.io.IOException;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;

/** NumPy's file of one array. */
@Component
public final class NpyFormat implements FormatProvider {

  @Override
  public String id() {
    return "npy";
  }

  @Override
  public String description() {
    return "One NumPy array";
  }

  @Override
  public int priority() {
    return Openings.BY_SIGNATURE;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return Npy.recognizes(source.opening());
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    String name = source.matrixName();
    return FileContent.of(Map.of(name, Npy.deferred(name, source.opening(), source::readAllBytes)));
  }
}
