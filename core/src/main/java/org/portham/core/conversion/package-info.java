/** Descriptor and port-Hamiltonian forms as plain models. */
@NullMarked
package org.portham.core.conversion;

import org.jspecify.annotations.NullMarked;
