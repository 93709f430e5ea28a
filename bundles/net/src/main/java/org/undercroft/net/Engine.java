package org.undercroft.net;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.undercroft.net.loop.Loop;
import org.undercroft.net.session.Lookups;
import org.undercroft.net.session.Sessions;
import org.undercroft.support.NativeFunction;

/** The threads that all connections share. */
final class Engine {
    private static final int MOST_LOOPS = 8;

    private final List<Loop> loops = new ArrayList<>();
    private final AtomicInteger turn = new AtomicInteger();
    private final Lookups lookups = new Lookups();
    private final Sessions sessions = new Sessions(lookups, SystemNames.INSTANCE);

    private Engine() {}

    static Engine start() throws IOException {
        NativeFunction.requireLinux();
        Engine engine = new Engine();
        try {
            while (engine.loops.size()
                    < Math.min(MOST_LOOPS, Runtime.getRuntime().availableProcessors())) {
                Loop loop = new Loop(engine.loops.size() + 1);
                loop.start();
                engine.loops.add(loop);
            }
        } catch (IOException e) {
            engine.stop();
            throw e;
        }
        return engine;
    }

    Loop nextLoop() {
        return loops.get(Math.floorMod(turn.getAndIncrement(), loops.size()));
    }

    Sessions sessions() {
        return sessions;
    }

    /** Resets every session, and ends every thread. Nothing may be beginning sessions. */
    void stop() {
        sessions.killAll();
        lookups.stop();
        loops.forEach(Loop::stop);
    }
}
