package org.undercroft.tripe.admin;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.undercroft.api.tripe.AdminFailure;
import org.undercroft.api.tripe.AdminService;
import org.undercroft.support.AdminLines;
import org.undercroft.tripe.core.Events;
import org.undercroft.tripe.core.Parcel;

/** The named services that clients and bundles provide, and the commands that use them. */
public final class Services {
    private static final int MAX_SERVICES = 1024;

    private record Claim(String version, Provider provider) {}

    private final Events events;
    private final Host host;
    private final SortedMap<String, Claim> claims = new TreeMap<>();
    private final Map<Client, ClientProvider> clients = new HashMap<>();
    private final Map<AdminService, BundleProvider> bundles = new LinkedHashMap<>();

    Services(Events events, Host host) {
        this.events = events;
        this.host = host;
    }

    /** The bundle provides its service whenever no later version is present. */
    public void offer(AdminService service) {
        bundles.computeIfAbsent(service, _ -> new BundleProvider(service, host));
        promoteBundles();
    }

    public void withdraw(AdminService service) {
        retire(bundles.remove(service));
    }

    /** Interrupts every bundle's jobs. */
    public void stop() {
        bundles.values().forEach(Provider::abandon);
    }

    void withdraw(Client client) {
        retire(clients.remove(client));
    }

    Parcel save(Client client) {
        ClientProvider provider = clients.get(client);
        Parcel versions = new Parcel();
        claims.forEach((name, claim) -> versions.with(name, claim.provider.equals(provider) ? claim.version : null));
        return new Parcel().with("services", versions).with("latest-job", provider == null ? 0 : provider.serial);
    }

    void restore(Client client, Parcel saved) {
        ClientProvider provider = clients.computeIfAbsent(client, ClientProvider::new);
        provider.serial = saved.number("latest-job");
        Parcel versions = saved.part("services");
        versions.contents().keySet().forEach(name -> claims.put(name, new Claim(versions.text(name), provider)));
    }

    List<Verb> verbs() {
        return List.of(
                new Verb(
                        "SVCCLAIM SERVICE VERSION",
                        (request, arguments) -> claimFor(request, arguments.get(0), arguments.get(1))),
                new Verb(
                        "SVCENSURE SERVICE [VERSION]",
                        (_, arguments) -> require(arguments.get(0), arguments.optional(1))),
                new Verb(
                        "SVCFAIL JOB TOKENS...",
                        (request, arguments) -> provider(request)
                                .take(arguments.get(0))
                                .fail(new AdminFailure(AdminLines.join(arguments.from(1)), arguments.from(1)))),
                new Verb(
                        "SVCINFO JOB [TOKENS...]",
                        (request, arguments) ->
                                provider(request).job(arguments.get(0)).info(arguments.from(1))),
                new Verb("SVCLIST", (request, _) -> claims.forEach((name, claim) -> request.info(name, claim.version))),
                new Verb(
                        "SVCOK JOB",
                        (request, arguments) ->
                                provider(request).take(arguments.get(0)).ok()),
                new Verb(
                        "SVCQUERY SERVICE",
                        (request, arguments) -> request.pairs(
                                "name",
                                arguments.get(0),
                                "version",
                                require(arguments.get(0), Optional.empty()).version)),
                new Verb("SVCRELEASE SERVICE", (request, arguments) -> releaseFor(request, arguments.get(0))),
                new Verb(
                        "SVCSUBMIT [-background TAG] [-version VERSION] SERVICE COMMAND [ARGUMENTS...]", this::submit));
    }

    private ClientProvider provider(Request request) {
        return clients.computeIfAbsent(request.client, ClientProvider::new);
    }

    private void claimFor(Request request, String name, String version) {
        if (claims.size() >= MAX_SERVICES && !claims.containsKey(name)) {
            throw new AdminFailure("there may be only " + MAX_SERVICES + " services", "too-many-services");
        }
        if (!claim(name, new Claim(version, provider(request)))) {
            String present = require(name, Optional.empty()).version;
            throw new AdminFailure(
                    "version %s of '%s' is already provided".formatted(present, name), "service-exists", name, present);
        }
    }

    private boolean claim(String name, Claim claim) {
        Claim old = claims.get(name);
        if (old != null) {
            if (Versions.compare(claim.version, old.version) <= 0) {
                return false;
            }
            old.provider.displaced(name, claim.version);
        }
        claims.put(name, claim);
        events.note("SVCCLAIM", name, claim.version);
        return true;
    }

    private void releaseFor(Request request, String name) {
        if (!require(name, Optional.empty()).provider.equals(provider(request))) {
            throw new AdminFailure("another client provides '" + name + "'", "not-service-provider", name);
        }
        release(name);
        promoteBundles();
    }

    private void release(String name) {
        claims.remove(name);
        events.note("SVCRELEASE", name);
    }

    private void retire(@Nullable Provider provider) {
        if (provider != null) {
            provider.abandon();
            new TreeMap<>(claims).forEach((name, claim) -> {
                if (claim.provider.equals(provider)) {
                    release(name);
                }
            });
            promoteBundles();
        }
    }

    private void promoteBundles() {
        bundles.values().forEach(bundle -> claim(bundle.name, new Claim(bundle.version, bundle)));
    }

    private void submit(Request request, Arguments arguments) {
        String name = arguments.get(0);
        Provider provider = require(name, arguments.value("-version")).provider;
        if (provider.jobCount() >= Provider.MAX_JOBS) {
            throw new AdminFailure("the provider of '" + name + "' has too many jobs", "provider-overloaded");
        }
        provider.start(request, name, arguments.from(1));
    }

    private Claim require(String name, Optional<String> leastVersion) {
        Claim claim = claims.get(name);
        if (claim == null) {
            throw new AdminFailure("there is no service '" + name + "'; see SVCLIST", "unknown-service", name);
        }
        if (leastVersion
                .filter(least -> Versions.compare(claim.version, least) < 0)
                .isPresent()) {
            throw new AdminFailure(
                    "the service '%s' is only at version %s".formatted(name, claim.version),
                    "service-too-old",
                    name,
                    claim.version);
        }
        return claim;
    }
}
