/** Results in words, for people. */
@NullMarked
package org.portham.cli.output.text;

import org.jspecify.annotations.NullMarked;
