/**
 * What Portham's own tests and its soak share. Neither this package nor any below it is published:
 * they may change or go in any release.
 */
@NullMarked
package org.portham.testkit.internal;

import org.jspecify.annotations.NullMarked;
