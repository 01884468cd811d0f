package org.portham.api;

/** Whether a model is passive, as its bracket on Ξ says. */
public enum Verdict {
  /** The bracket lies above zero. */
  STRICTLY_PASSIVE,
  /** The bracket holds zero: the model is on the boundary, as far as rounding can tell. */
  PASSIVE,
  /** The bracket lies below zero. */
  NOT_PASSIVE;

  public static Verdict of(Bracket bracket) {
    if (bracket.lower() > 0) {
      return STRICTLY_PASSIVE;
    }
    return bracket.upper() < 0 ? NOT_PASSIVE : PASSIVE;
  }
}
