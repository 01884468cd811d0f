/** The removal of uncontrollable and unobservable states. */
@NullMarked
package org.portham.core.conversion.minimal;

import org.jspecify.annotations.NullMarked;
