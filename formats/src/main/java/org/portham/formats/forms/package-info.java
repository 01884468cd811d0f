/** Finds the model among the variables of a file, in whichever form it has. */
@NullMarked
package org.portham.formats.forms;

import org.jspecify.annotations.NullMarked;
