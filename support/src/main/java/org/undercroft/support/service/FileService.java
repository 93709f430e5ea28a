package org.undercroft.support.service;

import org.undercroft.api.tripe.AdminService;

/** A service that a file configures. It runs alike in a node and as a tool. */
public interface FileService extends AdminService, AutoCloseable {
    ConfigFile<?> file();

    /** Reads the file again, and acts on any change. */
    void reload();

    @Override
    default String version() {
        return "1.0.0";
    }

    @Override
    void close();
}
