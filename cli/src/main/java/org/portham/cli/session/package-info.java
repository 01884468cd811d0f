/** What the shell remembers between commands. */
@NullMarked
package org.portham.cli.session;

import org.jspecify.annotations.NullMarked;
