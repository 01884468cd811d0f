package org.portham.distribution;

class EquinoxIT extends FrameworkContract {
  @Override
  String frameworkName() {
    return "org.eclipse.osgi";
  }
}
