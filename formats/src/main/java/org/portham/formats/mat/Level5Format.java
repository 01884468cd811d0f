package org.portham.formats.mat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.FormatProvider;
import org.portham.formats.variables.Openings;
import org.portham.formats.variables.Variables;

/** MAT files of level 5, which are all read alike and are written in two ways. */
abstract class Level5Format implements FormatProvider {
  private final boolean compresses;

  Level5Format(boolean compresses) {
    this.compresses = compresses;
  }

  @Override
  public String description() {
    return "MAT versions 5 to 7, written " + (compresses ? "with" : "without") + " compression";
  }

  /** The ending .mat alone asks for no compression, which is the fastest. */
  @Override
  public int priority() {
    return Openings.BY_SIGNATURE - (compresses ? 1 : 0);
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
    Mat5Writer.write(Variables.of(content.variables()), compresses, out);
  }
}
