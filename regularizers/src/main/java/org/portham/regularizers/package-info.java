/** The ways to repair a model or a matrix. */
@NullMarked
package org.portham.regularizers;

import org.jspecify.annotations.NullMarked;
