package com.example.plugins;

import org.portham.api.spi.Regularizer;
import org.portham.testkit.RegularizerContract;

class DampingRegularizerTest extends RegularizerContract {
  @Override
  protected Regularizer regularizer() {
    return new DampingRegularizer();
  }
}
