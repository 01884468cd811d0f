package org.portham.formats.mat;

import org.osgi.service.component.annotations.Component;
import org.portham.api.spi.FormatProvider;

/** MAT files of level 5, written with compression, which MATLAB calls version 7. */
@Component(service = FormatProvider.class)
public final class Mat7Format extends Level5Format {
  public Mat7Format() {
    super(true);
  }

  @Override
  public String id() {
    return "mat7";
  }
}
