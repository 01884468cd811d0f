/** Dense factorizations on Apache Commons Math. */
@NullMarked
package org.portham.linalg.commons;

import org.jspecify.annotations.NullMarked;
