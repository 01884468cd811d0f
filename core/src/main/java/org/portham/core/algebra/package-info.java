/** Real and complex matrix algebra on top of a real back end. */
@NullMarked
package org.portham.core.algebra;

import org.jspecify.annotations.NullMarked;
