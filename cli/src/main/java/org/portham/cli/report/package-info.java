/** One self-contained HTML page about a model. */
@NullMarked
package org.portham.cli.report;

import org.jspecify.annotations.NullMarked;
