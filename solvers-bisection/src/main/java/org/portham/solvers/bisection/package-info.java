/** The solver {@code bisection}. */
@NullMarked
package org.portham.solvers.bisection;

import org.jspecify.annotations.NullMarked;
