/** The named values that every file format holds, whatever its syntax. */
@NullMarked
package org.portham.formats.variables;

import org.jspecify.annotations.NullMarked;
