package org.portham.formats.mat;

import org.portham.api.InvalidInputException;

/** What can be wrong with a MAT file of any version. */
final class MatFaults {
  private MatFaults() {}

  static InvalidInputException damaged(String cause) {
    return new InvalidInputException("the MAT file is damaged: " + cause);
  }

  static InvalidInputException truncated() {
    return new InvalidInputException(
        "the MAT file is truncated: it ends in the middle of its data");
  }
}
