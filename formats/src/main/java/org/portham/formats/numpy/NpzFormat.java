package org.portham.formats.numpy;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;
import org.portham.formats.variables.Variables;

/** NumPy's archive of named arrays. */
@Component
public final class NpzFormat implements FormatProvider {

  @Override
  public String id() {
    return "npz";
  }

  @Override
  public String description() {
    return "NumPy archive";
  }

  @Override
  public int priority() {
    return Openings.BY_SIGNATURE;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return Openings.beginsWith(source, "PK\3\4") || Openings.beginsWith(source, "PK\5\6");
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    return FileContent.of(new Npz(source).read().all());
  }

  @Override
  public List<String> endings() {
    return List.of("npz");
  }

  @Override
  public void write(FileContent content, String name, OutputStream out) throws IOException {
    Npz.write(Variables.of(content.variables()), out);
  }
}
