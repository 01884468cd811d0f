/** Formats that people can type: tables, Matrix Market, Octave's text and MATLAB scripts. */
@NullMarked
package org.portham.formats.text;

import org.jspecify.annotations.NullMarked;
