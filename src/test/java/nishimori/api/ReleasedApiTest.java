package nishimori.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import nishimori.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleasedApiTest {
    private static final Path RELEASED = Path.of("src/test/api/released.txt");

    @TempDir
    Path folder;

    @Test
    void everyReleasedMemberIsStillThere() throws Exception {
        Path classes = Path.of(
                Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        PublicApi current = PublicApi.of(classes, Main.class.getClassLoader());
        Files.write(classes.resolveSibling("api.txt"), current.lines());
        PublicApi released = PublicApi.parse(Files.readAllLines(RELEASED));
        assertFalse(released.types().isEmpty());
        List<String> breaks = released.brokenBy(current);
        assertTrue(
                breaks.isEmpty(),
                "Programs written against the last release would break. Keep the old form beside the new one.\n"
                        + String.join("\n", breaks));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void f() {} }            | class A {}                                 | lost: public void f()
            class A { protected int x; }              | class A { int x; }                         | lost: protected int x
            class A { public void f(int x) {} }       | class A { public void f(long x) {} }       | lost: public void f(int)
            class A { public List<Long> x; }          | class A { public List<Byte> x; }           | lost: public List<Long> x
            class A { public void f() {} }            | class A { public void f() throws Exception {} } | lost: public void f()
            class A { public static void f() {} }     | class A { public void f() {} }             | lost: public static void f()
            class A { public void f() {} }            | class A { public final void f() {} }       | lost: overridable f()
            class A {}                                | final class A {}                           | lost: extensible
            class A implements Cloneable {}           | class A {}                                 | lost: extends Cloneable
            class A { public enum B {} }              | class A { enum B {} }                      | A$B is gone
            enum A { X, Y }                           | enum A { X }                               | lost: public static p.A Y
            record A(int x) {}                        | record A(int x, int y) {}                  | lost: public new(int)
            interface A { void f(); void g(); }       | interface A { void f(); void g(); int h(); } | newly demands: subtypes implement h()
            interface A {}                            | interface A extends AutoCloseable {}       | newly demands: subtypes implement close()
            interface A { void f(); }                 | interface A { default void f() {} }        | lost: a lambda implements f()
            """)
    void aBreakIsNamed(String before, String after, String expected) throws Exception {
        List<String> breaks = compile("p", before).brokenBy(compile("p", after));
        assertTrue(breaks.stream().anyMatch(line -> line.endsWith(expected)), breaks::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p            | interface A { void f(); }      | interface A extends AutoCloseable { void f(); default void close() {} }
            p            | record A(int x) {}             | record A(int x, int y) { public A(int x) { this(x, 0); } }
            p            | class A { public void f() {} } | class A extends B {} class B { public void f() {} }
            p.internal.q | class A { public void f() {} } | class A {}
            """)
    void additionsAndInternalChangesBreakNothing(String pack, String before, String after) throws Exception {
        assertEquals(List.of(), compile(pack, before).brokenBy(compile(pack, after)));
    }

    private PublicApi compile(String pack, String type) throws Exception {
        Path out = Files.createTempDirectory(folder, "classes");
        Path source =
                Files.writeString(out.resolve("A.java"), "package " + pack + "; import java.util.*; public " + type);
        String[] arguments = {"-proc:none", "-cp", out.toString(), "-d", out.toString(), source.toString()};
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
        try (URLClassLoader loader = new URLClassLoader(new URL[] {out.toUri().toURL()})) {
            return PublicApi.parse(PublicApi.of(out, loader).lines());
        }
    }
}
