/** The removal of uncontrollable and unobservable states. */
@NullMarked
package org.portham.core.minimal;

import org.jspecify.annotations.NullMarked;
