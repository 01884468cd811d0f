/** Minimal realizations of transfer functions. */
@NullMarked
package org.portham.core.transfer;

import org.jspecify.annotations.NullMarked;
