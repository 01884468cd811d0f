/** Extend a contract to test a provider; use the generators for models with known margins. */
@NullMarked
package org.portham.testkit;

import org.jspecify.annotations.NullMarked;
