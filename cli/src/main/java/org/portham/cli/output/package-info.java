/** The streams and exit statuses, and what results have in common in every form. */
@NullMarked
package org.portham.cli.output;

import org.jspecify.annotations.NullMarked;
