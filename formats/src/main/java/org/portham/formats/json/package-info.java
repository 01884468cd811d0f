/** JSON: an object of variables, each a list of rows or {"re": rows, "im": rows}. */
@NullMarked
package org.portham.formats.json;

import org.jspecify.annotations.NullMarked;
