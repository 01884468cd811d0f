/** NumPy's .npy arrays and .npz archives. */
@NullMarked
package org.portham.formats.numpy;

import org.jspecify.annotations.NullMarked;
