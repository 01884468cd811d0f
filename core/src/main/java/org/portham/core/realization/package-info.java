/** The most robust port-Hamiltonian realization, and its verification. */
@NullMarked
package org.portham.core.realization;

import org.jspecify.annotations.NullMarked;
