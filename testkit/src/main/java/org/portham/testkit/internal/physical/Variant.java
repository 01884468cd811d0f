package org.portham.testkit.internal.physical;

/** What is done to a model that is passive by construction. */
public enum Variant {
  /** Nothing. */
  PASSIVE,
  /** A resonance at one port takes the real part below zero by 1e-6 to 1e-4 of the gain there. */
  DIP,
  /** All poles move right until one is unstable, by at least 10,000 times its own rounding. */
  UNSTABLE
}
