/** Results as JSON. Programs rely on the names of the fields, so they never change. */
@NullMarked
package org.portham.cli.output.json;

import org.jspecify.annotations.NullMarked;
