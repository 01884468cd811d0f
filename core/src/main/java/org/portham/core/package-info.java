/** The entry point, {@link org.portham.core.Portham}. */
@NullMarked
package org.portham.core;

import org.jspecify.annotations.NullMarked;
