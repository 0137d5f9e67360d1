package org.example.morse;

import dev.apsis.potentials.Catalogue;
import dev.apsis.potentials.check.LawChecker;
import org.junit.jupiter.api.Test;

class MorsePluginTest {
    @Test
    void passesTheLawChecker() {
        LawChecker.check(Catalogue.bundled(), "morse").assertPassed();
    }
}
