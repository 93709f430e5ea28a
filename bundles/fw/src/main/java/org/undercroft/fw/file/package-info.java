/** Files and inherited descriptors as sources and targets. */
@NullMarked
package org.undercroft.fw.file;

import org.jspecify.annotations.NullMarked;
