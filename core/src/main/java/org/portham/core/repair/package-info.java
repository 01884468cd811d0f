/** Runs a regularizer and checks and measures what it returns. */
@NullMarked
package org.portham.core.repair;

import org.jspecify.annotations.NullMarked;
