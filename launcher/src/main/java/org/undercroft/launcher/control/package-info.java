/**
 * Sessions across a node's Unix socket. The protocol is private: both ends must be of the same release.
 *
 * <p>The client sends {@code HELLO}, then one request at a time, each ended by an {@code ANSWER}. While a script runs,
 * the node sends its output, and asks for input only when a command reads.
 */
@NullMarked
package org.undercroft.launcher.control;

import org.jspecify.annotations.NullMarked;
