package org.undercroft.fw.run;

import java.util.concurrent.atomic.AtomicBoolean;
import org.undercroft.api.forward.Source;
import org.undercroft.api.net.Listener;
import org.undercroft.fw.config.Statement;
import org.undercroft.fw.config.Terms;

/** A listening source in force. */
public final class Port {
    private final Statement statement;
    private final Source.Listening source;
    private final Listener listener;
    private final AtomicBoolean spent = new AtomicBoolean();

    Port(Statement statement, Source.Listening source, Listener listener) {
        this.statement = statement;
        this.source = source;
        this.listener = listener;
    }

    public Statement statement() {
        return statement;
    }

    public int connections() {
        return listener.connections();
    }

    Source.Listening source() {
        return source;
    }

    Listener listener() {
        return listener;
    }

    /** Whether it was one-shot, and has had its client. */
    boolean isSpent() {
        return spent.get();
    }

    void serve(Joiner joiner) {
        Terms terms = statement.terms();
        listener.accept(terms.limit(), client -> {
            if (spent.get()) {
                client.close();
            } else if (joiner.admit(source, client)) {
                if (terms.oneShot()) {
                    spent.set(true);
                    listener.close();
                }
                joiner.join(client);
            }
        });
    }
}
