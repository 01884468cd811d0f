/** Dense factorizations on EJML. */
@NullMarked
package org.portham.linalg.ejml;

import org.jspecify.annotations.NullMarked;
