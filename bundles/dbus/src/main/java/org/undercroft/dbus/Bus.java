package org.undercroft.dbus;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.freedesktop.dbus.connections.IDisconnectCallback;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.matchrules.DBusMatchRuleBuilder;
import org.freedesktop.dbus.messages.DBusSignal;
import org.freedesktop.dbus.messages.Message;
import org.freedesktop.dbus.messages.MethodCall;
import org.freedesktop.dbus.messages.MethodReturn;
import org.freedesktop.dbus.types.Variant;
import org.undercroft.api.command.Signal;
import org.undercroft.support.Problems;

/** A connection to the system bus, for talking to the owner of one name. Nobody else's signals are believed. */
final class Bus implements Daemon, AutoCloseable {
    private static final String DRIVER = "org.freedesktop.DBus";
    private static final String DRIVER_PATH = "/org/freedesktop/DBus";
    private static final String OWNER_CHANGED = "NameOwnerChanged";
    private static final int CONNECT_MILLIS = 500;
    private static final int REPLY_MILLIS = 10_000;

    /** Stands in the queue for the loss of the connection. */
    private static final Signal HANG_UP = new Signal(DRIVER, "Disconnected", List.of());

    private final DBusConnection connection;
    private final BlockingQueue<Signal> signals;
    private final String name;
    private final Set<String> senders = new HashSet<>();
    private String owner = "";

    private Bus(DBusConnection connection, BlockingQueue<Signal> signals, String name) {
        this.connection = connection;
        this.signals = signals;
        this.name = name;
    }

    /** The bus is where {@code DBUS_SYSTEM_BUS_ADDRESS} says, or in the usual place. */
    static Bus connect(String name) throws IOException {
        BlockingQueue<Signal> signals = new LinkedBlockingQueue<>();
        try {
            DBusConnectionBuilder builder = DBusConnectionBuilder.forSystemBus()
                    .withShared(false)
                    .withDisconnectCallback(new IDisconnectCallback() {
                        @Override
                        public void disconnectOnError(IOException cause) {
                            signals.add(HANG_UP);
                        }
                    });
            builder.transportConfig()
                    .withTimeout(CONNECT_MILLIS)
                    .withServiceLoaderClassLoader(Bus.class.getClassLoader());
            builder.receivingThreadConfig().withSignalThreadCount(1);
            return new Bus(builder.build(), signals, name);
        } catch (DBusException | RuntimeException e) {
            throw new IOException("cannot reach the system bus: " + Problems.describe(e), e);
        }
    }

    /** Returns whether the name has an owner, which is then the {@link Daemon}. */
    boolean findDaemon() throws IOException {
        subscribe(DRIVER, DBusMatchRuleBuilder.create().withMember(OWNER_CHANGED));
        Optional<List<Object>> answer = callOn(DRIVER, DRIVER_PATH, DRIVER, "GetNameOwner", name);
        if (answer.isPresent()) {
            owner = answer.get().getFirst().toString();
            subscribe(owner, DBusMatchRuleBuilder.create());
        }
        return answer.isPresent();
    }

    void awaitChangeOfOwner() throws IOException, InterruptedException {
        take();
    }

    @Override
    public Optional<List<Object>> call(String path, String face, String method, String... arguments)
            throws IOException {
        return callOn(owner, path, face, method, arguments);
    }

    @Override
    public Signal next() throws IOException, InterruptedException {
        Signal signal = take();
        if (signal.is(DRIVER, OWNER_CHANGED, 3) && !signal.arguments().getLast().equals(owner)) {
            throw new IOException(name + " has left the bus");
        }
        return signal;
    }

    @Override
    public void close() {
        connection.disconnect();
    }

    private Signal take() throws IOException, InterruptedException {
        Signal signal = signals.take();
        if (signal.equals(HANG_UP)) {
            throw new IOException("the system bus has gone");
        }
        return signal;
    }

    private void subscribe(String sender, DBusMatchRuleBuilder rule) throws IOException {
        if (!senders.add(sender)) {
            return;
        }
        try {
            connection.addGenericSigHandler(
                    rule.withType("signal").withSender(sender).build(), signal -> enqueue(sender, signal));
        } catch (DBusException | RuntimeException e) {
            throw new IOException("cannot listen on the system bus: " + Problems.describe(e), e);
        }
    }

    private void enqueue(String sender, DBusSignal signal) {
        try {
            List<Object> arguments = argumentsOf(signal);
            if (sender.equals(signal.getSource()) && (!sender.equals(DRIVER) || arguments.indexOf(name) == 0)) {
                signals.add(new Signal(signal.getInterface(), signal.getName(), arguments));
            }
        } catch (DBusException _) {
            // None of the signals that matter has arguments that dbus-java cannot read.
        }
    }

    private Optional<List<Object>> callOn(
            String destination, String path, String face, String method, String... arguments) throws IOException {
        try {
            String signature = arguments.length == 0 ? null : "s".repeat(arguments.length);
            MethodCall call = connection
                    .getMessageFactory()
                    .createMethodCall(destination, path, face, method, (byte) 0, signature, (Object[]) arguments);
            connection.sendMessage(call);
            Message reply = call.getReply(REPLY_MILLIS);
            if (reply == null) {
                throw new IOException("no answer to " + method);
            }
            return reply instanceof MethodReturn ? Optional.of(argumentsOf(reply)) : Optional.empty();
        } catch (DBusException | RuntimeException e) {
            throw new IOException("cannot call " + method + ": " + Problems.describe(e), e);
        }
    }

    private static List<Object> argumentsOf(Message message) throws DBusException {
        Object[] arguments = message.getParameters();
        return arguments == null
                ? List.of()
                : Stream.of(arguments).map(Bus::plain).toList();
    }

    private static Object plain(Object value) {
        return switch (value) {
            case Variant<?> variant -> plain(variant.getValue());
            case Map<?, ?> map ->
                map.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, entry -> plain(entry.getValue())));
            default -> value;
        };
    }
}
