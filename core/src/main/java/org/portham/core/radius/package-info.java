/** How small a perturbation can end the passivity of a model as it is given. */
@NullMarked
package org.portham.core.radius;

import org.jspecify.annotations.NullMarked;
