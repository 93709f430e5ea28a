package org.undercroft.fw.config;

import org.undercroft.api.forward.Source;
import org.undercroft.api.forward.Target;

/** One {@code from ... to ...}. */
public record Statement(Place place, Source source, Terms terms, Target target) {}
