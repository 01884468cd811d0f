/** The building blocks of a solver. Start from {@link org.portham.core.margin.MarginProblem}. */
@NullMarked
package org.portham.core.margin;

import org.jspecify.annotations.NullMarked;
