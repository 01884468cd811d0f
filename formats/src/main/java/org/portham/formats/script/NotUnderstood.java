package org.portham.formats.script;

/** An expression goes beyond what {@link Expression} works out. It never leaves the package. */
final class NotUnderstood extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotUnderstood() {
    super(null, null, false, false);
  }

  static void unless(boolean understood) {
    if (!understood) {
      throw new NotUnderstood();
    }
  }
}
