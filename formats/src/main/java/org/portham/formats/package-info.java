/** Model and result files. Every failure is an {@link org.portham.api.InvalidInputException}. */
@NullMarked
package org.portham.formats;

import org.jspecify.annotations.NullMarked;
