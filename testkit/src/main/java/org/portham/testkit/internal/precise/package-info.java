/** Responses and poles in double-double arithmetic. It shares no code with what it judges. */
@NullMarked
package org.portham.testkit.internal.precise;

import org.jspecify.annotations.NullMarked;
