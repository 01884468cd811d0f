/** The groups of options that commands share, with the reading and writing that they steer. */
@NullMarked
package org.portham.cli.options;

import org.jspecify.annotations.NullMarked;
