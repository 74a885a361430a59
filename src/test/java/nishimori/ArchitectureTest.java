package nishimori;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the bottom up. A package may use those in earlier rows only. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("input", "random"),
            List.of("fault", "stats"),
            List.of("stim", "zne"),
            List.of("model"),
            List.of("spin"),
            List.of("tempering", "decode"),
            List.of("optimal"),
            List.of("analysis"),
            List.of("store"),
            List.of("report"),
            List.of("campaign"),
            List.of("cli"));

    @Test
    void packagesImportOnlyDownwards() {
        List<String> violations = new ArrayList<>();
        ClassFileImporter importer = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests());
        for (JavaClass user : importer.importPackages("nishimori")) {
            for (Dependency use : user.getDirectDependenciesFromSelf()) {
                JavaClass used = use.getTargetClass();
                if (used.getPackageName().startsWith("nishimori.")
                        && !top(used).equals(top(user))
                        && layer(used) >= layer(user)) {
                    violations.add(use.getDescription());
                }
            }
        }
        assertEquals(List.of(), violations);
    }

    private static String top(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[1];
    }

    private static int layer(JavaClass type) {
        return LAYERS.indexOf(LAYERS.stream()
                .filter(row -> row.contains(top(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type.getPackageName() + " has no layer")));
    }
}
