/** The ordered real Schur form in pure Java. */
@NullMarked
package org.portham.linalg.schur;

import org.jspecify.annotations.NullMarked;
