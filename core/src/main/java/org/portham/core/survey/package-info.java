/** Poles, zeros and frequency responses for drawing. */
@NullMarked
package org.portham.core.survey;

import org.jspecify.annotations.NullMarked;
