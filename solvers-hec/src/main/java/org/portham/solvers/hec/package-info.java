/** The solver {@code hec}. */
@NullMarked
package org.portham.solvers.hec;

import org.jspecify.annotations.NullMarked;
