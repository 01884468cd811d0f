/** γ(ξ, ω) and the steps on it that the axis, the circle and a fit share. */
@NullMarked
package org.portham.core.popov;

import org.jspecify.annotations.NullMarked;
