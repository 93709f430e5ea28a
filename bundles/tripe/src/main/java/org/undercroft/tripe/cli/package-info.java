/** The commands: {@code tripe}, and the {@code tripe:} family, which are admin clients of the node's server. */
@NullMarked
package org.undercroft.tripe.cli;

import org.jspecify.annotations.NullMarked;
