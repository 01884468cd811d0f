/** MATLAB's MAT files. */
@NullMarked
package org.portham.formats.mat;

import org.jspecify.annotations.NullMarked;
