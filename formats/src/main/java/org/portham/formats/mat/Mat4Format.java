package org.portham.formats.mat;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;

/** MAT files of version 4. */
@Component
public final class Mat4Format implements FormatProvider {

  @Override
  public String id() {
    return "mat4";
  }

  @Override
  public String description() {
    return "MAT version 4";
  }

  /** Its header has no signature, only numbers that are plausible. */
  @Override
  public int priority() {
    return Openings.BY_SIGNATURE - 2;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return Mat4Reader.recognizes(source.opening());
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    return FileContent.of(Mat4Reader.read(source.readAllBytes()).all());
  }
}
