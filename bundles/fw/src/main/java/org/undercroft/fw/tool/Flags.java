package org.undercroft.fw.tool;

import org.undercroft.api.command.Option;

/** The options of {@code fw}. */
final class Flags {
    static final Option FILE = Option.valued("-f --file", "FILE", "Read statements from FILE, and again on HUP");
    static final Option CHECK = Option.flag("--check", "Check the configuration, and start nothing");
    static final Option DAEMON = Option.flag("-d --fork --daemon", "Go into the background once started");
    static final Option PID_FILE = Option.valued("-p --pidfile", "FILE", "Write the process's id to FILE");
    static final Option SYSLOG = Option.flag("-l --log --syslog", "Log to syslog, not standard error");
    static final Option QUIET = Option.flag("-q --quiet", "Log nothing");
    static final Option USER = Option.valued("-s --setuid", "USER", "Become USER once the sources are open");
    static final Option GROUP = Option.valued("-g --setgid", "GROUP", "Be in GROUP alone once the sources are open");
    static final Option GRAMMAR = Option.flag("-G --grammar", "Show the configuration's grammar");
    static final Option OPTIONS = Option.flag("-O --options", "List the options of sources and targets");

    private Flags() {}
}
