package com.example.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.portham.api.spi.FormatProvider;
import org.portham.testkit.FormatContract;

class BlockFormatTest extends FormatContract {
  @Override
  protected FormatProvider format() {
    return new BlockFormat();
  }

  @Override
  protected byte[] sample() {
    return "block 1\n-1 1\n1 5\n".getBytes(UTF_8);
  }
}
