package org.portham.formats.mat;

import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FormatProvider;

/** MAT files of level 5, written without compression. */
@Component(service = FormatProvider.class)
public final class Mat5Format extends Level5Format {
  public Mat5Format() {
    super(false);
  }

  @Override
  public String id() {
    return "mat5";
  }
}
