/** Minimal realizations of transfer functions. */
@NullMarked
package org.portham.core.conversion.transfer;

import org.jspecify.annotations.NullMarked;
