/** The transfer function and poles of a model, from one reduction of A. */
@NullMarked
package org.portham.core.response;

import org.jspecify.annotations.NullMarked;
