/** Says whether the results for a generated model are right. */
@NullMarked
package org.portham.testkit.internal.judge;

import org.jspecify.annotations.NullMarked;
