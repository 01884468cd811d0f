/** Model and result files. {@link org.portham.formats.Formats} says how they fail. */
@NullMarked
package org.portham.formats;

import org.jspecify.annotations.NullMarked;
