/** What tests share. */
@NullMarked
package org.undercroft.testkit;

import org.jspecify.annotations.NullMarked;
