/** The process, and the parser that hands its arguments to a command. */
@NullMarked
package org.portham.cli;

import org.jspecify.annotations.NullMarked;
