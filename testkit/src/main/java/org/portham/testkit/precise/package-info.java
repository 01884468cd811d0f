/** Responses and poles in double-double arithmetic. It shares no code with what it judges. */
@NullMarked
package org.portham.testkit.precise;

import org.jspecify.annotations.NullMarked;
