/** Seeded models in engineers' units that are passive by construction, or just fail to be. */
@NullMarked
package org.portham.testkit.internal.physical;

import org.jspecify.annotations.NullMarked;
