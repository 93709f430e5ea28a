package org.undercroft.launcher.framework;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;

/**
 * Takes the errors of Declarative Services, which tells only OSGi's log service that a descriptor is missing or that a
 * component has failed. Without the service it prints stack traces on standard error.
 */
final class ComponentLog implements LoggerFactory {
    /** What each message starts with: the bundle, and perhaps a component and its number. */
    private static final Pattern PREFIX =
            Pattern.compile("^bundle \\S+ \\(\\d+\\)(?:\\[([^\\](]+)(?:\\(\\d+\\))?] :)? *");

    private final Faults faults;

    private ComponentLog(Faults faults) {
        this.faults = faults;
    }

    static void register(BundleContext context, Faults faults) {
        context.registerService(LoggerFactory.class, new ComponentLog(faults), null);
    }

    @Override
    public Logger getLogger(String name) {
        return getLogger(name, Logger.class);
    }

    @Override
    public Logger getLogger(Class<?> owner) {
        return getLogger(owner.getName());
    }

    @Override
    public <L extends Logger> L getLogger(Class<?> owner, Class<L> type) {
        return getLogger(owner.getName(), type);
    }

    @Override
    public <L extends Logger> L getLogger(String name, Class<L> type) {
        return getLogger(null, name, type);
    }

    /** A proxy, because all but a few of a logger's forty methods have nothing to do. */
    @Override
    public <L extends Logger> L getLogger(@Nullable Bundle bundle, String name, Class<L> type) {
        InvocationHandler calls = (_, method, arguments) -> {
            if (method.getName().equals("error") && arguments[0] instanceof String message) {
                faults.report(bundle, describe(message, arguments[arguments.length - 1]));
            }
            return switch (method.getName()) {
                case "getName", "toString" -> name;
                case "hashCode" -> name.hashCode();
                default ->
                    method.getReturnType() == boolean.class ? method.getName().equals("isErrorEnabled") : null;
            };
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, calls));
    }

    private static String describe(String message, @Nullable Object detail) {
        String text = PREFIX.matcher(message).replaceFirst(prefix -> prefix.group(1) == null ? "" : "component $1: ");
        return detail instanceof Throwable cause ? text + ": " + BundleProblems.describe(cause) : text;
    }
}
