package nishimori.report;

import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import nishimori.store.AtomicFile;
import nishimori.store.Csv;
import nishimori.store.Names;

/** The figures of a report, written to their folder. Where Java cannot draw, only their numbers are written. */
final class FigureFiles {
    static final String FOLDER = "figures";

    private final Map<Figure, String> stems = new HashMap<>();
    private final Map<Figure, String> drawings = new ConcurrentHashMap<>();
    private final boolean drawable;

    FigureFiles(List<Figure> figures, Path folder) {
        Set<String> taken = new HashSet<>();
        for (Figure figure : figures) {
            String stem = Names.safe(figure.name());
            for (int copy = 2; !taken.add(stem.toLowerCase(Locale.ROOT)); copy++) {
                stem = Names.safe(figure.name()) + "-" + copy;
            }
            stems.put(figure, stem);
            Csv.write(folder.resolve(stem + ".csv"), figure.table());
        }
        drawable = figures.isEmpty() || hasFonts();
        if (drawable) {
            figures.parallelStream().forEach(figure -> draw(figure, folder));
        }
    }

    /** The name of the figure's files, without an extension. */
    String stem(Figure figure) {
        return Objects.requireNonNull(stems.get(figure));
    }

    Optional<String> svg(Figure figure) {
        return Optional.ofNullable(drawings.get(figure));
    }

    Optional<String> problem() {
        return drawable
                ? Optional.empty()
                : Optional.of("Java finds no fonts on this machine, so the figures were written as CSV only. Install "
                        + "fontconfig and a font, or copy the folder elsewhere and run \"nishimori analyze\" on it.");
    }

    private void draw(Figure figure, Path folder) {
        FigureImage drawing = new FigureImage(figure);
        try {
            String svg = drawing.svg();
            drawings.put(figure, svg);
            AtomicFile.writeText(folder.resolve(stem(figure) + ".svg"), svg);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        AtomicFile.write(folder.resolve(stem(figure) + ".png"), drawing::png);
    }

    // What is thrown depends on whether fontconfig, the fonts or Java's native font library is missing.
    private static boolean hasFonts() {
        try {
            return FigureStyle.font(12)
                            .getStringBounds("p", new FontRenderContext(null, true, true))
                            .getWidth()
                    > 0;
        } catch (RuntimeException | LinkageError | InternalError | java.awt.AWTError e) {
            return false;
        }
    }
}
