/** Changes of the state basis that keep the transfer function to working precision. */
@NullMarked
package org.portham.core.coordinates;

import org.jspecify.annotations.NullMarked;
