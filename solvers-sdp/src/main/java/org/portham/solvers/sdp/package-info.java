/** The margin by an interior-point method. */
@NullMarked
package org.portham.solvers.sdp;

import org.jspecify.annotations.NullMarked;
