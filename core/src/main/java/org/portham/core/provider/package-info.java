/**
 * Chooses providers and calls them, so that the fault of one is laid on it and ends nothing else.
 */
@NullMarked
package org.portham.core.provider;

import org.jspecify.annotations.NullMarked;
