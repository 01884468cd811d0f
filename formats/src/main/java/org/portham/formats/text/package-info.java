/** Formats that people can type: tables, Matrix Market and Octave's text. */
@NullMarked
package org.portham.formats.text;

import org.jspecify.annotations.NullMarked;
