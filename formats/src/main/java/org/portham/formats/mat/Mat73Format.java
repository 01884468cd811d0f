package org.portham.formats.mat;

import java.io.IOException;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;

/** MAT files that are HDF5 behind the usual header, whichever version that names. */
@Component
public final class Mat73Format implements FormatProvider {

  @Override
  public String id() {
    return "mat73";
  }

  @Override
  public String description() {
    return "MAT version 7.3, which is HDF5";
  }

  @Override
  public int priority() {
    return Openings.BY_SIGNATURE;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return Mat5Reader.isHdf5(source.opening());
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    return FileContent.of(Mat73Reader.read(source.readAllBytes()).all());
  }
}
