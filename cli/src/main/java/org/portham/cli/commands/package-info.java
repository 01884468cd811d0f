/** One class for each command: it reads, asks {@code Portham}, writes and prints. */
@NullMarked
package org.portham.cli.commands;

import org.jspecify.annotations.NullMarked;
