package org.portham.cli.output.text;

/** A result laid out for people. */
public interface Text {
  /** Its lines, without a line break at the end. */
  String text();
}
