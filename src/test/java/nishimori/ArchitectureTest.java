package nishimori;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the bottom up. A package may use those in earlier rows only, and its subpackages share its row. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("internal"),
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

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("nishimori");

    @Test
    void packagesImportOnlyDownwards() {
        List<String> violations = new ArrayList<>();
        for (JavaClass user : PRODUCT) {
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

    /** The list of studies must name them, and they implement interfaces of its package. Nothing else points back. */
    @Test
    void packagesFormNoCycle() {
        slices().matching("nishimori.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(name("nishimori.campaign.Studies"), alwaysTrue())
                .check(PRODUCT);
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
