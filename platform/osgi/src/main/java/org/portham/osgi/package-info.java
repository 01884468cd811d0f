/** The {@code Portham} service. */
@NullMarked
package org.portham.osgi;

import org.jspecify.annotations.NullMarked;
