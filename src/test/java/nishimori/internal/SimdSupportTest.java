package nishimori.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code .ci/compiler} starts real JVMs with such flags. */
class SimdSupportTest {
    @ParameterizedTest
    @CsvSource({
        "amd64, 3, 4, true",
        "amd64, 2, 4, true",
        "amd64, 1, 4, false",
        "amd64, 0, 4, false",
        "amd64, 2, 1, false",
        "aarch64, , 4, true",
        "ppc64le, , 4, false"
    })
    void vectorsAreUsedOnlyWhereTheyAreCompiled(String processor, String avx, String level, boolean used) {
        Map<String, String> flags = Map.of("UseCompiler", "true", "TieredStopAtLevel", level);
        Optional<String> obstacle = SimdSupport.obstacle(
                processor, name -> Optional.ofNullable(name.equals("UseAVX") ? avx : flags.get(name)));
        assertEquals(used, obstacle.isEmpty());
    }
}
