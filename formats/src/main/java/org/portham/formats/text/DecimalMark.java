package org.portham.formats.text;

/** What a table, or the tables beside it, show about how fractions are written. */
enum DecimalMark {
  POINT,
  COMMA,
  UNKNOWN
}
