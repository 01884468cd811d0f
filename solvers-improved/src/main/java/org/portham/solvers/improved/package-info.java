/** The solver {@code improved}. */
@NullMarked
package org.portham.solvers.improved;

import org.jspecify.annotations.NullMarked;
