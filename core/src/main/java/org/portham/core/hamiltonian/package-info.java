/** The Hamiltonian matrix and the system pencil. */
@NullMarked
package org.portham.core.hamiltonian;

import org.jspecify.annotations.NullMarked;
