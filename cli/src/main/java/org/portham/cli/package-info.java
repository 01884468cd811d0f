/** The commands and their output. */
@NullMarked
package org.portham.cli;

import org.jspecify.annotations.NullMarked;
