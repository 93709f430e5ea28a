package org.undercroft.gssapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.undercroft.api.CroftException;
import org.undercroft.api.auth.Settings;

final class TermsTest {
    @ParameterizedTest
    @CsvSource({
        "any, 0, CONFIDENTIALITY",
        "any, 1, INTEGRITY",
        "any, 2, CONFIDENTIALITY",
        "any, 3, CONFIDENTIALITY",
        "clear integrity, 0, CLEAR",
        "clear integrity, 2, INTEGRITY",
        "confidentiality, 1, CONFIDENTIALITY"
    })
    void theClientGetsItsLevelOrElseTheStrongestAllowed(String allowed, int asked, Level agreed) {
        assertThat(Level.agree(asked, terms("gssapi.enctype", allowed).levels()))
                .isEqualTo(agreed);
    }

    @ParameterizedTest
    @CsvSource({
        "gssapi.enctype, strong",
        "gssapi.keytab, MEMORY:keys",
        "clientcompatibility, nec",
        "gssapi.servicename, a b"
    })
    void aWrongValueIsRefusedByItsKeyword(String keyword, String words) {
        assertThatThrownBy(() -> terms(keyword, words))
                .isInstanceOf(CroftException.class)
                .hasMessageStartingWith(keyword + " takes");
    }

    @Test
    void aKeytabIsFoundBesideTheConfiguration() {
        assertThat(terms("gssapi.keytab", "FILE:keys").keytab()).isEqualTo(Path.of("/srv/keys"));
    }

    @Test
    void aServiceIsAWholeWord() {
        assertThat(Stream.of("rcmd/gate@A", "rcmd@A", "rcmd2/gate@A", "host/rcmd@A")
                        .filter(terms("gssapi.servicename", "rcmd")::isService))
                .containsExactly("rcmd/gate@A", "rcmd@A");
    }

    private static Terms terms(String keyword, String words) {
        return Terms.of(new Settings(Path.of("/srv/sockd.conf"), Map.of(keyword, List.of(words.split(" ", -1)))));
    }
}
