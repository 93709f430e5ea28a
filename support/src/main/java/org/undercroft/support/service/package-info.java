/** What the services of a TrIPE server share: their files, their jobs, and running in a node or as a tool. */
@NullMarked
package org.undercroft.support.service;

import org.jspecify.annotations.NullMarked;
