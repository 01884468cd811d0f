/** Dense factorizations on OpenBLAS. */
@NullMarked
package org.portham.linalg.lapack;

import org.jspecify.annotations.NullMarked;
