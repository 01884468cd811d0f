package org.portham.formats.mat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;
import org.portham.formats.variables.Variables;

/** MAT files of level 5, written without compression, which is the fastest. */
@Component
public final class Mat5Format implements FormatProvider {

  @Override
  public String id() {
    return "mat5";
  }

  @Override
  public String description() {
    return "MAT versions 5 to 7, written without compression";
  }

  @Override
  public int priority() {
    return Openings.BY_SIGNATURE;
  }

  @Override
  public boolean recognizes(FileSource source) {
    return Mat5Reader.recognizes(source.opening());
  }

  @Override
  public FileContent read(FileSource source) throws IOException {
    return FileContent.of(Mat5Reader.read(source.readAllBytes()).all());
  }

  @Override
  public List<String> endings() {
    return List.of("mat");
  }

  @Override
  public void write(FileContent content, String name, OutputStream out) throws IOException {
    Mat5Writer.write(Variables.of(content.variables()), false, out);
  }
}
