package org.portham.distribution;

class FelixIT extends FrameworkContract {
  @Override
  String frameworkName() {
    return "org.apache.felix.framework";
  }
}
