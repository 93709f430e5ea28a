package org.undercroft.tripe.admin;

import java.util.List;
import java.util.Optional;
import org.undercroft.api.tripe.AdminFailure;

/** The transport behind one client. It is called on the server's thread, and must not block. */
public interface Connection {
    void send(List<String> line);

    /** The latest command has ended or gone into the background, so the next may be given. */
    void ready(Optional<AdminFailure> failure);
}
